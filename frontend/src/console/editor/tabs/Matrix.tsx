import type { Fields, Json, Path } from "../../../api/drafts";
import { useDraft } from "../model/draft";
import { fieldsOf, listOf, wordOf } from "../model/json";
import type { Option } from "../model/names";
import { isNumeral } from "../model/words";
import { Select } from "./SentenceForm";

const MOST_CELLS = 2_500;

const rowsField = (table: Fields) => (table.allow ? "allow" : "forbid");

function valuesIn(cell: Json, option: Option): string[] {
  const names = (id: string) => (word: Json) => {
    const [range, low = "", high = ""] = /^(-?[\d.]*?)\.\.(-?[\d.]*)$/.exec(wordOf(word)) ?? [];
    const within = range && isNumeral(id) && (!low || +low <= +id) && (!high || +id <= +high);
    return word === "*" || word === id || within;
  };
  return option.values.map(({ id }) => id).filter((id) => [cell].flat().some(names(id)));
}

/** The two options of a table that a matrix can show: one whose cells name only their values. */
export function axesOf(table: Fields, options: ReadonlyMap<string, Option>): [Option, Option] | null {
  const [down, across, third] = listOf(table.columns).map((id) => options.get(wordOf(id)));
  const size = (down?.values.length ?? 0) * (across?.values.length ?? 0);
  if (!down || !across || third || listOf(table.columns).length > 2 || !size || size > MOST_CELLS)
    return null;
  const plain = (cell: Json, option: Option) => [cell].flat().every((word) => valuesIn(word, option).length);
  const fits = (row: Json[]) => row.length === 2 && plain(row[0], down) && plain(row[1], across);
  return listOf(table[rowsField(table)]).map(listOf).every(fits) ? [down, across] : null;
}

/** A tick for each pair of values that goes together. */
export function Matrix({ path, axes, options }: { path: Path; axes: [Option, Option]; options: Option[] }) {
  const draft = useDraft();
  const table = fieldsOf(draft.get(path));
  const [down, across] = axes;
  const field = rowsField(table);
  const pairsOf = (row: Json) =>
    valuesIn(listOf(row)[0], down).flatMap((left) =>
      valuesIn(listOf(row)[1], across).map((right) => [left, right]),
    );
  const rows = listOf(table[field]);
  const listed = new Set(rows.flatMap(pairsOf).map((pair) => pair.join("\n")));

  /** Only the rows that hold the pair are spelled out. */
  const toggle = (pair: string[]) => {
    const others = (row: Json) => pairsOf(row).filter((each) => each.join("\n") !== pair.join("\n"));
    const without = rows.flatMap((row): Json[] =>
      others(row).length < pairsOf(row).length ? others(row) : [row],
    );
    draft.set([...path, field], listed.has(pair.join("\n")) ? without : [...rows, pair]);
  };
  const axis = (at: 0 | 1, label: string) => (
    <Select
      label={label}
      items={options.filter((each) => each.values.length && each.id !== axes[1 - at]?.id)}
      value={axes[at].id}
      onChange={(id) => draft.set(path, { columns: [down.id, across.id].with(at, id), forbid: [] })}
    />
  );

  return (
    <>
      <div class="sentence">
        Which {axis(0, "Option down")} goes with which {axis(1, "Option across")}
      </div>
      <div class="matrix">
        <table aria-label={`${down.label} with ${across.label}`}>
          <thead>
            <tr>
              <td />
              {across.values.map(({ id, label }) => (
                <th key={id}>{label}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {down.values.map((left) => (
              <tr key={left.id}>
                <th scope="row">{left.label}</th>
                {across.values.map((right) => (
                  <td key={right.id}>
                    <label>
                      <input
                        type="checkbox"
                        aria-label={`${left.label} with ${right.label}`}
                        checked={listed.has(`${left.id}\n${right.id}`) === (field === "allow")}
                        onChange={() => toggle([left.id, right.id])}
                      />
                    </label>
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </>
  );
}
