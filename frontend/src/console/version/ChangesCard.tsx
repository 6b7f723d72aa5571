import type { Change, ValueChange, Version } from "../../api/admin";
import type { Review } from "../../api/changes";
import type { Price } from "../../api/session";
import { money, number } from "../../locale/numbers";
import { Failure } from "../../ui/Notice";
import { useAnswer } from "../../ui/useAnswer";
import { admin, versionPath } from "../admin";
import { Card } from "../Card";
import { titleOf } from "../editor/model/schema";
import { Table } from "../Table";
import { useMore } from "../useMore";
import { Consequences, countText, RuleChanges } from "./Consequences";
import { Figures } from "./Figures";
import { choiceText, type Naming } from "./naming";

const VALUE_CHANGES: [ValueChange, string][] = [
  ["impossible", "Newly impossible"],
  ["forced", "Newly forced"],
  ["possible", "Newly possible"],
  ["removed", "Values removed"],
  ["added", "Values added"],
];

/** What customers would notice if this version replaced the published one. */
export function ChangesCard({
  version,
  against,
  naming,
}: {
  version: Version;
  against: number;
  naming: Naming;
}) {
  const path = `${versionPath(version)}/changes`;
  const { answer, error } = useAnswer(() => admin<Review>(path, { query: { against } }), [path, against]);
  return (
    <Card title={`Changes from the published version ${against}`}>
      <Failure error={error} />
      {answer ? (
        <Differences changes={answer} naming={naming} />
      ) : (
        !error && <p class="description">Comparing…</p>
      )}
    </Card>
  );
}

export function Differences({ changes, naming }: { changes: Review; naming: Naming }) {
  const { variables, values, count, price, prices, formulas, edited } = changes;
  const lists = Object.entries({
    ...Object.fromEntries(
      VALUE_CHANGES.map(([kind, title]) => [
        title,
        values[kind].map((each) => choiceText(naming, each.variable, each.value)),
      ]),
    ),
    "Options removed": variables.removed,
    "Options added": variables.added.map((id) => choiceText(naming, id)),
    ...Object.fromEntries(
      Object.entries(formulas ?? {}).map(([fate, named]) => [
        `Formulas and surcharges ${fate}`,
        named.map(({ id }) => id),
      ]),
    ),
  }).filter(([, items]) => items.length > 0);
  const repriced = useMore(prices, 10);
  const placeText = (place: string) =>
    place.startsWith("variables.") ? choiceText(naming, place.replace("variables.", "")) : titleOf(place);
  const priceText = (range: Price | null) =>
    range ? `${money(range.min, range.currency)} – ${money(range.max, range.currency)}` : "none";

  return (
    <>
      <Consequences changes={changes} naming={naming} />
      <RuleChanges changes={changes} naming={naming} />
      <Figures
        figures={{
          "Different products": shift(count, countText),
          ...((price.before ?? price.after) && { "Price range": shift(price, priceText) }),
        }}
      />
      {lists.map(([title, items]) => (
        <ChangeList key={title} title={title} items={items} />
      ))}
      {prices.length > 0 && (
        <Table
          columns={["Price of", "Before", "After"]}
          rows={repriced.shown.map(({ kind, variable, value, before, after }) => [
            `${choiceText(naming, variable ?? "Base price", value)}${kind === "unit" ? ", by the unit" : ""}`,
            before,
            after,
          ])}
        />
      )}
      {repriced.more}
      {edited && (
        <p class="description">
          {edited.length ? `Edited: ${edited.map(placeText).join(", ")}.` : "Nothing has changed."}
        </p>
      )}
    </>
  );
}

function ChangeList({ title, items }: { title: string; items: string[] }) {
  const { shown, more } = useMore(items, 12);
  return (
    <div class="change-list">
      <h3>
        {title} <span class="badge">{number(items.length)}</span>
      </h3>
      <ul class="chips">
        {shown.map((item) => (
          <li key={item}>{item}</li>
        ))}
      </ul>
      {more}
    </div>
  );
}

function shift<Each>({ before, after }: Change<Each>, text: (each: Each) => string) {
  const same = JSON.stringify(before) === JSON.stringify(after);
  return (
    <>
      {text(after)} <span class="hint">{same ? "as before" : `was ${text(before)}`}</span>
    </>
  );
}
