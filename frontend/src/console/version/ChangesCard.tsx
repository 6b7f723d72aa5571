import type { Change, ValueChange, Version } from "../../api/admin";
import type { Review } from "../../api/changes";
import type { Price } from "../../api/session";
import { money, number } from "../../locale/numbers";
import { Failure } from "../../ui/Notice";
import { useAnswer } from "../../ui/useAnswer";
import { admin, versionPath, versionsPath } from "../admin";
import { Card } from "../Card";
import { unnumbered } from "../instances";
import { Table } from "../Table";
import { useMore } from "../useMore";
import { Consequences, countText, RuleChanges } from "./Consequences";
import { Edits, removedWhole } from "./Edits";
import { Figures } from "./Figures";
import { choiceText, type Naming, namingOf, type Overview } from "./naming";

const VALUE_CHANGES: [ValueChange, string][] = [
  ["impossible", "Newly impossible"],
  ["forced", "Newly forced"],
  ["possible", "Newly possible"],
  ["removed", "Values removed"],
  ["added", "Values added"],
];

/** The changes of the version or the draft at `path`, with the words in which to tell them. */
export async function reviewOf(slug: string, path: string, against?: number) {
  const changes = await admin<Review>(`${path}/changes`, { query: { against } });
  const paths = [`${versionsPath(slug)}/${changes.from}`, path];
  const sides = await Promise.all(paths.map((each) => admin<Overview>(`${each}/catalogue`)));
  return { changes, naming: namingOf(...sides) };
}

/** What customers would notice if this version replaced the published one. */
export function ChangesCard({ version, against }: { version: Version; against: number }) {
  const path = versionPath(version);
  const { answer, error } = useAnswer(() => reviewOf(version.catalogue, path, against), [path, against]);
  return (
    <Card title={`Changes from the published version ${against}`}>
      <Failure error={error} />
      {answer ? <Differences {...answer} /> : !error && <p class="description">Comparing…</p>}
    </Card>
  );
}

export function Differences({ changes, naming }: { changes: Review; naming: Naming }) {
  const { variables, values, count, price, prices, formulas, rules, edits } = changes;
  const lists = Object.entries({
    ...Object.fromEntries(
      VALUE_CHANGES.map(([kind, title]) => [
        title,
        values[kind].map(({ variable, value }) =>
          choiceText(naming, kind === "added" || kind === "removed" ? unnumbered(variable) : variable, value),
        ),
      ]),
    ),
    "Options removed": variables.removed.map((id) => choiceText(naming, id)),
    "Also removed": removedWhole(edits ?? []),
    "Options added": variables.added.map((id) => choiceText(naming, id)),
    ...Object.fromEntries(
      Object.entries(formulas ?? {}).map(([fate, named]) => [
        `Formulas and surcharges ${fate}`,
        named.map(({ id }) => id),
      ]),
    ),
  }).filter(([, items]) => items.length > 0);
  const priceRows = prices.map(({ kind, variable, value, before, after }) => [
    choiceText(naming, unnumbered(variable ?? "Base price"), value) +
      (kind === "unit" ? ", by the unit" : ""),
    before,
    after,
  ]);
  const repriced = useMore([...new Map(priceRows.map((row) => [row.join(), row])).values()], 10);
  const told = prices.length > 0 || Object.values(rules ?? {}).some((each) => each.length);
  const priceText = (range: Price | null) =>
    range ? `${money(range.min, range.currency)} – ${money(range.max, range.currency)}` : "none";

  return (
    <>
      <Consequences changes={changes} naming={naming} />
      <RuleChanges changes={changes} naming={naming} />
      <Figures
        figures={{
          ...((count.before ?? count.after) && { "Different products": shift(count, countText) }),
          ...((price.before ?? price.after) && { "Price range": shift(price, priceText) }),
        }}
      />
      {lists.map(([title, items]) => (
        <ChangeList key={title} title={title} items={[...new Set(items)]} />
      ))}
      {prices.length > 0 && <Table columns={["Price of", "Before", "After"]} rows={repriced.shown} />}
      {repriced.more}
      {edits && <Edits edits={edits} naming={naming} open={!told} />}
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
