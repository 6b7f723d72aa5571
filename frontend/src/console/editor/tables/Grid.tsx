import { Trash2 } from "lucide-preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Json, Path } from "../../../api/drafts";
import { IconButton } from "../../../ui/IconButton";
import { Formula } from "../Formula";
import { useDraft, useSought } from "../model/draft";
import { moved, startsWith } from "../model/json";
import { Cell } from "./Cell";
import { cellsOf } from "./clipboard";
import { type Column, widthOf } from "./columns";

const ROW_HEIGHT = 36; // as in editor-tables.css
const WINDOW = 40; // rows in the page at one time
const STRIDE = 8; // rows by which that window moves

export interface Typing {
  row: number;
  column: Column;
  path: Path;
}

interface Props {
  label: string;
  /** Of the rows in the document. */
  path: Path;
  rows: Json[];
  columns: Column[];
  /** What a row is, as in "Add a value". */
  noun: string;
  /** A new row, before anything is typed into it. */
  blank: Json;
  /** Without `typing`, whole rows were pasted, moved or removed. May answer why it refuses them. */
  onChange: (rows: Json[], typing?: Typing) => unknown;
  nameOf?: (row: Json) => string;
  /** The key of a row in the document, where that is not its position. */
  keyOf?: (row: number) => string | number;
  /** For a paste that is wider than the table. */
  further?: (position: number) => Column;
}

/** A table that is typed and pasted into like a spreadsheet. Its last row is always empty, to add another. */
export function Grid(props: Props) {
  const { label, path, rows, columns, noun, nameOf, keyOf = (row: number) => row } = props;
  const draft = useDraft();
  const findings = draft.findings(path);
  const latest = useRef(props); // a photo arrives later than the rows that it was chosen in
  latest.current = props;
  const { frame, first, follow, focus } = useWindow(rows.length + 1);
  const [notice, setNotice] = useState("");
  const [visited, setVisited] = useState<[number, number] | null>(null);
  // Columns keep still under the hands of whoever types.
  const widths = useMemo(
    () => columns.map((column) => widthOf(column, rows.slice(0, WINDOW))),
    [draft.epoch.value, columns.length],
  );

  useSought(path, ([key, ...rest]) => {
    const row = rows.findIndex((_, at) => keyOf(at) === key);
    const column = columns.findIndex((each) => startsWith(rest, each.path));
    focus(row < 0 ? rows.length : row, Math.max(column, 0));
  });

  const type = (row: number, column: Column, text: string) => {
    const { rows, blank, onChange } = latest.current;
    const typing = { row, column, path: [...path, row, column.title] };
    return onChange(rows.toSpliced(row, 1, column.write(rows[row] ?? blank, text)), typing);
  };

  const paste = (event: ClipboardEvent) => {
    const [place, cells] = [placeOf(event), cellsOf(event.clipboardData?.getData("text/plain") ?? "")];
    if (!place || cells.flat().length < 2) return;
    event.preventDefault();
    const { filled, unplaced } = pasted(props, cells, ...place);
    const refusal = unplaced ? `Nothing was pasted: ${unplaced}` : props.onChange(filled);
    setNotice(typeof refusal === "string" ? refusal : "");
  };

  const press = (event: KeyboardEvent) => {
    const [row, column] = placeOf(event) ?? [];
    if (row === undefined || column === undefined || event.isComposing) return;
    const arrow = event.target instanceof HTMLInputElement && { ArrowUp: -1, ArrowDown: 1 }[event.key];
    const enter =
      event.key === "Enter" && event.target instanceof HTMLInputElement && event.target.type === "text";
    const end = event.ctrlKey && { Home: 0, End: rows.length }[event.key];
    if (typeof end === "number") focus(end, column);
    else if (arrow || enter) {
      const target = row + (typeof arrow === "number" ? arrow : event.shiftKey ? -1 : 1);
      if (event.altKey && Math.max(row, target) < rows.length) props.onChange(moved(rows, row, target));
      focus(Math.max(0, Math.min(target, latest.current.rows.length)), column);
    } else return;
    event.preventDefault();
  };

  /** An empty name shows what customers then see. */
  const hintFor = (row: Json, column: Column, position: number) => {
    if (row === undefined) return position ? undefined : `Add a ${noun.replace(/^computed | of .*/, "")}…`;
    return column.path[0] === "label" ? nameOf?.(row) : undefined;
  };
  const shown = Array.from({ length: Math.min(WINDOW, rows.length + 1 - first) }, (_, at) => first + at);
  const gap = (count: number) =>
    count > 0 && <tr aria-hidden style={{ height: `${count * ROW_HEIGHT}px` }} />;
  return (
    <>
      <div
        class="grid"
        ref={frame}
        onScroll={follow}
        onPaste={paste}
        onKeyDown={press}
        onFocusIn={(event) => setVisited(placeOf(event))}
      >
        <table aria-label={label} aria-rowcount={rows.length + 2}>
          <thead>
            <tr aria-rowindex={1}>
              {columns.map(({ title, hint }, at) => (
                <th key={at} title={hint} style={{ width: `${widths[at] ?? 0}rem` }}>
                  {title}
                </th>
              ))}
              <th data-kind="tools">
                <span class="unseen">Remove</span>
              </th>
            </tr>
          </thead>
          <tbody>
            {gap(first)}
            {shown.map((at) => {
              const row = rows[at];
              const name = row === undefined ? `a new ${noun}` : (nameOf?.(row) ?? "") || `${noun} ${at + 1}`;
              const errors = findings.filter(
                (each) => each.severity === "error" && each.path[path.length] === keyOf(at),
              );
              return (
                <tr key={at} aria-rowindex={at + 2} data-row={at}>
                  {columns.map((column, position) => (
                    <td key={position} data-column={position}>
                      <Cell
                        column={column}
                        large={path[0] === "picture"}
                        label={`${column.title} of ${name}`}
                        value={row === undefined ? "" : column.read(row)}
                        placeholder={hintFor(row, column, position)}
                        invalid={errors.some((each) =>
                          startsWith(each.path.slice(path.length + 1), column.path),
                        )}
                        onChange={(text) => type(at, column, text)}
                      />
                    </td>
                  ))}
                  <td>
                    {row !== undefined && (
                      <IconButton
                        icon={Trash2}
                        label={`Remove ${name}`}
                        onClick={() => props.onChange(rows.toSpliced(at, 1))}
                      />
                    )}
                  </td>
                </tr>
              );
            })}
            {gap(rows.length + 1 - first - shown.length)}
          </tbody>
        </table>
      </div>
      {visited && <FormulaBar {...props} row={visited[0]} column={columns[visited[1]]} />}
      {notice && (
        <p class="refusal" role="alert">
          {notice}
        </p>
      )}
    </>
  );
}

/** The formula of the cell last visited: in full, with completion, and with its errors underlined. */
function FormulaBar({ path, rows, keyOf, nameOf, row, column }: Props & { row: number; column?: Column }) {
  if (column?.kind !== "formula" || row >= rows.length) return null;
  const place = [...path, keyOf?.(row) ?? row, ...column.path];
  const label = `${column.title} of ${(nameOf?.(rows[row]) ?? "") || `row ${row + 1}`}`;
  return (
    <div class="entry formula-bar">
      <span>
        {label}. {column.hint}
      </span>
      <Formula key={place.join()} path={place} label={`${label}, in full`} />
    </div>
  );
}

/** Which rows are in the page, and a way to put the focus on any. */
function useWindow(count: number) {
  const frame = useRef<HTMLDivElement>(null);
  const [wanted, setWanted] = useState(0);
  const [target, setTarget] = useState<{ row: number; column: number } | null>(null);
  const first = Math.max(0, Math.min(wanted, count - WINDOW));

  useLayoutEffect(() => {
    const cell = target && `[data-row="${target.row}"] > [data-column="${target.column}"] :is(input, select)`;
    const control = cell ? frame.current?.querySelector<HTMLElement>(cell) : null;
    control?.focus();
    if (control instanceof HTMLInputElement) control.select();
  }, [target]);

  const follow = () => {
    const top = Math.floor((frame.current?.scrollTop ?? 0) / ROW_HEIGHT / STRIDE);
    setWanted((top - 1) * STRIDE);
  };
  const focus = (row: number, column: number) => {
    if (row < first || row >= first + WINDOW) setWanted(row - WINDOW / 2);
    setTarget({ row, column });
  };
  return { frame, first, follow, focus };
}

function placeOf({ target }: Event): [number, number] | null {
  const cell = (target as HTMLElement).closest<HTMLElement>("[data-column]");
  return cell && [Number(cell.parentElement?.dataset.row), Number(cell.dataset.column)];
}

/** Cells go to the right and down from the focus. Under a row of the table's own headings, they go by those. */
function pasted({ rows, columns, blank, further }: Props, cells: string[][], row: number, column: number) {
  const [headings = [], ...below] = cells;
  const called = (heading: string) => (each: Column) =>
    [each.title, each.path.join(), each.isId ? "value" : each.title].some(
      (name) => name.toLowerCase() === heading.toLowerCase(),
    );
  const byHeading = further ? [] : headings.map((heading) => columns.find(called(heading)));
  const headed = below.length > 0 && byHeading.filter(Boolean).length > headings.length / 2;
  const filled = [...rows];
  let unplaced = "";
  for (const [down, line] of (headed ? below : cells).entries()) {
    filled[row + down] = line.reduce(
      (written: Json, text, across) => {
        const target = headed ? byHeading[across] : (columns[column + across] ?? further?.(column + across));
        if (text && !target)
          unplaced = headed ? `there is no column “${headings[across] ?? ""}”.` : "it has too many columns.";
        return target ? target.write(written, text) : written;
      },
      filled[row + down] ?? blank,
    );
  }
  return { filled, unplaced };
}
