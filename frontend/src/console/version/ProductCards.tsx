import { Copy } from "lucide-preact";
import { useState } from "preact/hooks";
import type { Version } from "../../api/admin";
import { type Group, NOT_APPLICABLE, type Value, type Variable } from "../../api/catalogue";
import { pageAddress } from "../../api/root";
import { nameOf, translate } from "../../locale/language";
import { money, moneyDifference, number, quantity } from "../../locale/numbers";
import { Card } from "../Card";
import { asWritten, unnumbered } from "../instances";
import { addressOf } from "../route";
import { useMore } from "../useMore";
import { countText } from "./Consequences";
import { Figures } from "./Figures";
import { namingOf, type Overview, ruleText } from "./naming";

const MOST_VALUES = 12;

interface Props {
  version: Version;
  overview: Overview;
  editable: boolean;
}

/** A picture that did not come with its file has a warning, and needs no broken frame too. */
function Thumbnail({ image }: { image: string }) {
  const [failed, setFailed] = useState("");
  if (failed === image) return null;
  const address = new URL(image, pageAddress("")).href;
  return <img src={address} alt="" loading="lazy" onError={() => setFailed(image)} />;
}

/** The product as it is sold. In the published version, a value leads to its price in the editor. */
export function ProductCard({ version, overview, editable }: Props) {
  const { price, base_price: base, count, currency } = overview;
  const variables = asWritten(overview);
  const { shown, more } = useMore(variables, 20);
  const addressFor = (variable: Variable, value: Value) => {
    const holds = ({ kind, members }: Group) =>
      kind === "set" && members.map(unnumbered).includes(variable.id);
    const set = unnumbered(overview.groups.find(holds)?.id ?? "");
    const ids = set ? [set, variable.id.slice(set.length + 1)] : [variable.id, value.id];
    return addressOf(version.catalogue, "edit", ...ids.map(encodeURIComponent));
  };

  const chip = (variable: Variable, value: Value) => {
    const content = (
      <>
        {value.image && <Thumbnail image={value.image} />}
        {value.swatch && !value.image && <span class="dot" style={{ background: value.swatch }} />}
        {variable.type === "boolean" ? "Yes" : nameOf(value)}{" "}
        {value.price && currency && <b>{moneyDifference(value.price, currency)}</b>}
      </>
    );
    return editable && version.published ? (
      <a href={addressFor(variable, value)} title="Change its price">
        {content}
      </a>
    ) : (
      <span>{content}</span>
    );
  };

  return (
    <Card title={translate(overview.name)}>
      <Figures
        figures={{
          ...(price && {
            Price: `${money(price.min, price.currency)} – ${money(price.max, price.currency)}`,
          }),
          ...(base && currency && { "Base price": money(base, currency) }),
          ...(count && { "Different products": countText(count) }),
          Options: number(variables.length),
        }}
      />
      <table class="listing offer">
        <tbody>
          {shown.map((variable) => {
            const { type, min, max = "", unit, unit_price: rate } = variable;
            const named = ["choice", "boolean"].includes(type) ? (variable.values ?? []) : [];
            const values = named.filter(
              ({ id }) => id !== NOT_APPLICABLE && (type !== "boolean" || id === "true"),
            );
            return (
              <tr key={variable.id}>
                <th scope="row">{nameOf(variable)}</th>
                <td>
                  {min && `${number(min)} to ${quantity(max, unit)}`}
                  {rate && currency && `, ${money(rate, currency)} for each ${unit ?? "unit"}`}
                  {!min && !values.length && "A text"}
                  <ul>
                    {values.slice(0, MOST_VALUES).map((value) => (
                      <li key={value.id}>{chip(variable, value)}</li>
                    ))}
                    {values.length > MOST_VALUES && (
                      <li class="hint">and {number(values.length - MOST_VALUES)} more</li>
                    )}
                  </ul>
                </td>
              </tr>
            );
          })}
        </tbody>
      </table>
      {more}
    </Card>
  );
}

export function RulesCard({ overview }: { overview: Overview }) {
  const { shown, more } = useMore(overview.rules, 8);
  const naming = namingOf(overview);
  if (!shown.length) return null;
  return (
    <Card title="Rules">
      <ul class="rule-list">
        {shown.map((rule, at) => (
          <li key={at}>
            {ruleText(naming, rule)} <span class="hint">{translate(rule.message)}</span>
          </li>
        ))}
      </ul>
      {more}
    </Card>
  );
}

export function EmbedCard({ slug }: { slug: string }) {
  const snippet = `<script src="${pageAddress("embed.js")}" data-catalogue="${slug}"></script>`;
  const [copied, setCopied] = useState(false);
  // Pages that are not served over HTTPS have no clipboard. There, a click selects the snippet.
  const copy = () => void navigator.clipboard.writeText(snippet).then(() => setCopied(true));
  return (
    <Card title="Put it in your shop">
      <p class="description">Paste this into any page. It always shows the published version.</p>
      <div class="notice">
        <p>
          <code>{snippet}</code>
        </p>
        {isSecureContext && (
          <button type="button" class="button" onClick={copy}>
            <Copy /> {copied ? "Copied" : "Copy"}
          </button>
        )}
      </div>
    </Card>
  );
}
