import type { Json, Path } from "../../../api/drafts";
import { useDraft } from "../model/draft";
import { fieldsOf, listOf, wordOf } from "../model/json";
import { cellText, positionColumn } from "./columns";
import { Grid, type Typing } from "./Grid";

/** Rows of cells under the `columns` of the record that holds them, as in a table of combinations. */
export function RowsTable({ path, label }: { path: Path; label: string }) {
  const draft = useDraft();
  const options = listOf(draft.get([...path.slice(0, -1), "columns"])).map(cellText);
  const rows = listOf(draft.get(path));
  const priced = path.at(-2) === "variants";
  const titles = priced ? [...options, "Price", "Article no."] : options;
  // All rows must be as long as each other, also once the first has an article number.
  const even = (next: Json[]) => {
    const length = next.reduce((most: number, row) => Math.max(most, listOf(row).length), 0);
    return next.map((row) => (listOf(row).length < length ? [...listOf(row), ""] : row));
  };
  return (
    <Grid
      {...{ path, label }}
      noun="row"
      blank={[]}
      rows={rows}
      columns={titles.map((title, at) => positionColumn(at, title, options.length + Number(priced)))}
      onChange={(next, typing) => draft.set(path, priced ? even(next) : next, typing?.path)}
    />
  );
}

/** Laid out as in a spreadsheet, with the bands across as its first row, so that one paste fills it. */
export function PriceGrid({ path, label }: { path: Path; label: string }) {
  const draft = useDraft();
  const grid = fieldsOf(draft.get(path));
  const [down, across] = [wordOf(grid.down), wordOf(grid.across)];
  const bands = listOf(grid.columns);
  const rows = across ? [["", ...bands], ...listOf(grid.rows)] : listOf(grid.rows);
  const width = across ? bands.length + 1 : 2;
  const column = (at: number) =>
    positionColumn(at, at ? (across ? `${across} ${at}` : "Price") : down, width);

  const change = (next: Json[], typing?: Typing) => {
    if (!across) {
      draft.set([...path, "rows"], next, typing?.path);
      return;
    }
    const used = 1 + Math.max(0, ...next.map((row) => listOf(row).findLastIndex(Boolean)));
    const [head = [], ...body] = next.map((row) =>
      Array.from({ length: used }, (_, at) => listOf(row)[at] ?? ""),
    );
    draft.set(path, { ...grid, columns: head.slice(1), rows: body }, typing?.path);
  };
  return (
    <>
      <p class="hint">
        {across && `The first row holds the bands of ${across}. `}A band is a value, or for a number its upper
        end. A dash marks what is not made.
      </p>
      <Grid
        {...{ label, rows }}
        path={[...path, "rows"]}
        noun="band"
        blank={[]}
        columns={Array.from({ length: across ? width + 1 : width }, (_, at) => column(at))}
        keyOf={(row) => (across ? row - 1 : row)}
        further={across ? column : undefined}
        onChange={change}
      />
    </>
  );
}
