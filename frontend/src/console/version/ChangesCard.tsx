import type { Change, Changes, ValueChange, Version } from "../../api/admin";
import type { Price } from "../../api/session";
import { money, number, readableCount } from "../../locale/numbers";
import { Failure } from "../../ui/Notice";
import { useAnswer } from "../../ui/useAnswer";
import { admin, versionPath } from "../admin";
import { Card } from "../Card";
import { Table } from "../Table";
import { useMore } from "../useMore";
import { Figures } from "./Figures";

const VALUE_CHANGES: [ValueChange, string][] = [
  ["impossible", "Newly impossible"],
  ["forced", "Newly forced"],
  ["possible", "Newly possible"],
  ["removed", "Values removed"],
  ["added", "Values added"],
];

/** What customers would notice if this version replaced the published one. */
export function ChangesCard({ version, against }: { version: Version; against: number }) {
  const path = `${versionPath(version)}/changes`;
  const { answer, error } = useAnswer(() => admin<Changes>(path, { query: { against } }), [path, against]);
  return (
    <Card title={`Changes from the published version ${against}`}>
      <Failure error={error} />
      {answer ? <Differences changes={answer} /> : !error && <p class="description">Comparing…</p>}
    </Card>
  );
}

function Differences({ changes: { variables, values, count, price, prices } }: { changes: Changes }) {
  const lists = Object.entries({
    ...Object.fromEntries(
      VALUE_CHANGES.map(([kind, title]) => [
        title,
        values[kind].map((each) => `${each.variable} = ${each.value}`),
      ]),
    ),
    "Variables removed": variables.removed,
    "Variables added": variables.added,
  }).filter(([, items]) => items.length > 0);
  const repriced = useMore(prices, 10);
  const priceText = (range: Price | null) =>
    range ? `${money(range.min, range.currency)} – ${money(range.max, range.currency)}` : "none";

  return (
    <>
      <Figures
        figures={{
          Configurations: shift(count, countText),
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
            `${variable ?? "base price"}${value ? ` = ${value}` : ""}${kind === "unit" ? ", by the unit" : ""}`,
            before,
            after,
          ])}
        />
      )}
      {repriced.more}
      {!lists.length && !prices.length && <p class="description">No variable, value or price changes.</p>}
    </>
  );
}

/** In full where it fits, since rounding would hide a small change. */
const countText = (count: string | null) =>
  count ? (count.length > 15 ? readableCount : number)(count) : "unknown";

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
