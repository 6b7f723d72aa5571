import { CircleCheck, CircleHelp, Users } from "lucide-preact";
import type { CitedRule, MissingProducts, Review } from "../../api/changes";
import { translate } from "../../locale/language";
import { number, readableCount } from "../../locale/numbers";
import { Notice } from "../../ui/Notice";
import { useMore } from "../useMore";
import { choiceText, type Naming, ruleText } from "./naming";

interface Props {
  changes: Review;
  naming: Naming;
}

/** In full where it fits, since rounding would hide a small change. */
export const countText = (count: string | null) =>
  count ? (count.length > 15 ? readableCount : number)(count) : "unknown";

const share = ({ refused, checked }: { refused: number; checked: number }, noun: string) =>
  `${number(refused)} of ${number(checked)} ${noun}${checked === 1 ? "" : "s"}`;

/** Which products a change loses and gains, and which customers that concerns. */
export function Consequences({ changes: { products, rules, sessions, orders, variables }, naming }: Props) {
  const rewritten = rules && Object.values(rules).some((each) => each.length);
  return (
    <>
      {!products ? (
        <Notice icon={CircleHelp} tone="warning">
          <p>The rules of these versions could not be compared.</p>
        </Notice>
      ) : products.same ? (
        <Notice icon={CircleCheck} tone="good">
          <p>
            {rewritten ? "The rules read differently, but allow" : "It allows"} exactly the same products.
          </p>
        </Notice>
      ) : (
        <div class="verdicts">
          <Verdict fate="lost" found={products.lost} naming={naming} />
          <Verdict fate="gained" found={products.gained} naming={naming} />
        </div>
      )}
      {products && variables.added.length + variables.removed.length > 0 && (
        <p class="hint">
          Products are told apart by the options that both versions have, and by extras that only one has.
        </p>
      )}
      {sessions && orders && !products?.same && (
        <Notice icon={Users} tone={sessions.refused + orders.refused ? "warning" : undefined}>
          <p>
            {sessions.refused + orders.refused
              ? `It would not allow ${share(sessions, "open session")}, and ${share(orders, "order")}`
              : "It allows what was chosen in every open session, and every order"}{" "}
            of the last {orders.days} days
            {orders.references.length > 0 && ` (${orders.references.join(", ")})`}.
          </p>
        </Notice>
      )}
    </>
  );
}

function Verdict({
  fate,
  found,
  naming,
}: {
  fate: "lost" | "gained";
  found: MissingProducts;
  naming: Naming;
}) {
  const { any, count, examples } = found;
  const many =
    count === null ? "Some products" : count === "1" ? "1 product" : `${countText(count)} products`;
  return (
    <div class="verdict" data-tone={any === false ? undefined : fate === "lost" ? "bad" : "good"}>
      <h3>
        {any === null
          ? `Not known in time whether any product is ${fate}`
          : `${any ? many : "No product"} ${fate}`}
      </h3>
      {examples.length > 0 && (
        <p class="hint">{fate === "lost" ? "No longer" : "Newly"} possible, for example:</p>
      )}
      <ul>
        {examples.map((example, at) => (
          <li key={at}>
            {Object.entries(example)
              .map(([variable, value]) => choiceText(naming, variable, value))
              .join(" + ")}
          </li>
        ))}
      </ul>
    </div>
  );
}

export function RuleChanges({ changes: { rules }, naming }: Props) {
  const pairs: { before?: CitedRule; after?: CitedRule }[] = [
    ...(rules?.changed ?? []),
    ...(rules?.added.map((after) => ({ after })) ?? []),
    ...(rules?.removed.map((before) => ({ before })) ?? []),
  ];
  const { shown, more } = useMore(pairs, 8);
  const said = (rule: CitedRule, other?: CitedRule) => {
    const [text, message] = [ruleText(naming, rule), translate(rule.message)];
    const reworded = other && translate(other.message) !== message;
    const plain = other && other.text !== rule.text && ruleText(naming, other) === text ? rule.text : text;
    return reworded && message ? `${plain} (“${message}”)` : plain;
  };
  if (!pairs.length) return null;
  return (
    <div class="change-list">
      <h3>
        Rules <span class="badge">{number(pairs.length)}</span>
      </h3>
      <ul class="rule-changes">
        {shown.map(({ before, after }, at) => (
          <li key={at}>
            <span class="badge">{before && after ? "changed" : after ? "added" : "removed"}</span>
            <span>
              {before && said(before, after) !== (after && said(after, before)) && (
                <del>{said(before, after)}</del>
              )}
              {after && <ins>{said(after, before)}</ins>}
            </span>
          </li>
        ))}
      </ul>
      {more}
    </div>
  );
}
