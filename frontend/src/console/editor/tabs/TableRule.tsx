import type { Json, Path } from "../../../api/drafts";
import { useDraft } from "../model/draft";
import { fieldsOf, listOf, wordOf } from "../model/json";
import type { Option } from "../model/names";
import { RowsTable } from "../tables/RowsTable";
import { Select } from "./SentenceForm";

const KINDS = [
  { id: "allow", label: "Only these are made" },
  { id: "forbid", label: "These are not made" },
];

/** Combinations of any number of options. A new column begins as "any value", and so changes nothing. */
export function TableRule({ path, options, owner }: { path: Path; options: Option[]; owner: string }) {
  const draft = useDraft();
  const { allow, forbid, ...table } = fieldsOf(draft.get(path));
  const [kind, rows] = [allow ? "allow" : "forbid", listOf(allow ?? forbid)];
  const columns = listOf(table.columns).map(wordOf);
  const free = options.filter(({ id }) => !columns.includes(id));

  const splice = (at: number, removed: number, ids: string[], cells: Json[]) =>
    draft.set(path, {
      ...table,
      columns: columns.toSpliced(at, removed, ...ids),
      [kind]: rows.map((row) => (Array.isArray(row) ? row : [row]).toSpliced(at, removed, ...cells)),
    });
  const pick = (at: number) => (id: string) =>
    id ? draft.set([...path, "columns", at], id) : splice(at, 1, [], []);

  return (
    <>
      <div class="sentence">
        <Select
          label={`Kind of ${owner}`}
          items={KINDS}
          value={kind}
          onChange={(next) => draft.set(path, { ...table, [next]: rows })}
        />
        of
        {columns.map((id, at) => (
          <Select
            key={at}
            label={`Column ${at + 1} of ${owner}`}
            items={[
              options.find((each) => each.id === id) ?? { id, label: id },
              ...free,
              { id: "", label: "(remove)" },
            ]}
            value={id}
            onChange={pick(at)}
          />
        ))}
        {free.slice(0, 1).map(({ id }) => (
          <button key={id} type="button" class="link" onClick={() => splice(columns.length, 0, [id], ["*"])}>
            Add a column
          </button>
        ))}
      </div>
      <RowsTable path={[...path, kind]} label={`Table of ${owner}`} />
      <p class="hint">
        A cell holds the id of a value. * is any value, a; b is either, and 100..200 is a range.
        {table.blank && ` An empty cell means ${wordOf(table.blank)}.`}
      </p>
    </>
  );
}
