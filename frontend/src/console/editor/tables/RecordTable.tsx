import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Fields, Json, Path } from "../../../api/drafts";
import { useDraft } from "../model/draft";
import { at, fieldsOf, keyFor, listOf, put, wordOf } from "../model/json";
import { withUsesRenamed } from "../model/renaming";
import { type Field, isNested } from "../model/schema";
import { anyText } from "../model/texts";
import { idFrom } from "../model/words";
import { Attributes } from "./Attributes";
import { type Column, columnsOf, keysIn } from "./columns";
import { Grid, type Typing } from "./Grid";
import { KeyAdder } from "./KeyAdder";

/** What most people look for comes first, by the kind of record. Translations and long texts follow all else. */
const LEADING = new Map([
  ["price", "label price formula percent when of id"],
  ["computed_value", "label formula unit decimals id hidden"],
  ["line_of_materials", "part label quantity unit when position"],
  ["layer", "image shape tint x y width height when each"],
  ["discount", "from"],
]);
const USUAL = "name label type price when image id";

const ID: Field = {
  name: "id",
  title: "Id",
  kind: "word",
  required: true,
  hint: "What rules and orders call it.",
};

const idOf = (row: Json) => wordOf(fieldsOf(row).id);

/** A list or a dictionary of records as a table, with the columns that the schema gives. */
export function RecordTable({
  path,
  field,
  label = field.title,
}: {
  path: Path;
  field: Field;
  label?: string;
}) {
  const draft = useDraft();
  const [held, languages] = [draft.get(path), draft.languages.value];
  const [addedKeys, setAddedKeys] = useState<string[][]>([]);
  const following = useRef<{ row: number; id: string } | null>(null); // a new row's id follows its name
  const keyed = field.kind === "dictionary";
  const noun = (field.record ?? "row").replaceAll("_", " ");
  const fields = [
    ...(keyed ? [ID] : []),
    ...draft.schema.fields(field.record).filter((each) => !isNested(each)),
  ];
  const needsId = fields.some(({ name, required }) => name === "id" && required);
  const maps = fields.filter(({ name, kind }) => kind === "map" && name !== "prices");
  const forget = (gone: string) => setAddedKeys(addedKeys.filter(([, key]) => key !== gone));

  const rows = useMemo(() => rowsOf(held, keyed), [held]);
  const keysOf = ({ name, kind }: Field) => {
    const markets = name === "prices" ? Object.keys(fieldsOf(draft.get(["markets"]))) : [];
    const added = addedKeys.flatMap(([map, key = ""]) => (map === name ? key : []));
    return kind === "map" ? [...new Set([...markets, ...keysIn(rows, name), ...added])] : [];
  };
  const columns = fields
    .flatMap((each) =>
      columnsOf(each, languages, keysOf(each)).map((column, nth) => ({
        column,
        rank: rank(each, nth, field),
      })),
    )
    .sort((left, right) => left.rank - right.rank)
    .map(({ column }): Column => ({ ...column, isId: column.path[0] === "id" }));
  const frame = useRef<HTMLDivElement>(null);
  // A column that is added may lie beyond the table's edge.
  useLayoutEffect(() => {
    const position = columns.findIndex((column) => column.path.join() === addedKeys.at(-1)?.join());
    frame.current?.querySelector<HTMLElement>(`[data-column="${position}"] input`)?.focus();
  }, [addedKeys.at(-1)]);
  const nameOf = (row: Json) => anyText(fieldsOf(row).label ?? fieldsOf(row).name, languages[0]) || idOf(row);

  const change = (next: Json[], typing?: Typing) => {
    let document = draft.document.value;
    if (typing) {
      const [old, id] = [idOf(rows[typing.row]), idOf(next[typing.row])];
      if (typing.column.isId) {
        if (!id && needsId) return "It needs an id.";
        if (id && rows.some((row) => idOf(row) === id)) return `The id “${id}” is taken.`;
        if (old && id) {
          document = withUsesRenamed(document, path, old, id); // also in this table's own rows
          next = listOf(put(rowsOf(at(document, path), keyed), [typing.row, "id"], id));
        }
      } else if (
        needsId &&
        (!old || (following.current?.row === typing.row && following.current.id === old))
      ) {
        const others = new Set(next.toSpliced(typing.row, 1).map(idOf));
        following.current = {
          row: typing.row,
          id: idFrom(nameOf(put(next[typing.row], ["id"], undefined)), others, noun),
        };
        next = listOf(put(next, [typing.row, "id"], following.current.id));
      }
    } else if (needsId) next = withIds(next, nameOf, noun);
    if (keyed && new Set(next.map(idOf)).size < next.length)
      return "Nothing was pasted: an id would be there twice.";
    const records = keyed
      ? Object.fromEntries(next.map((row) => [keyFor(idOf(row)), put(row, ["id"], undefined)]))
      : next;
    draft.replace(put(document, path, records) as Fields, typing?.column.isId ? undefined : typing?.path);
  };

  // Once the focus has left the row, rules may come to use its id.
  const leave = ({ target, relatedTarget }: FocusEvent) => {
    if (!(target as Element).closest("tr")?.contains(relatedTarget as Node | null)) following.current = null;
  };
  return (
    <div class="records" ref={frame} onFocusOut={leave}>
      <Grid
        {...{ label, path, rows, columns, noun, nameOf }}
        blank={field.name === "tests" ? { expect: "valid", choices: {} } : {}}
        keyOf={keyed ? (row) => keyFor(idOf(rows[row])) : undefined}
        onChange={change}
      />
      {maps.map((map) => (
        <div key={map.name} class="sentence">
          {field.name === "values" && (
            <Attributes {...{ path, label }} ids={keysIn(rows, map.name)} onGone={forget} />
          )}
          <KeyAdder field={map} onAdd={(key) => setAddedKeys([...addedKeys, [map.name, key]])} />
        </div>
      ))}
    </div>
  );
}

/** A bare word in a list is a default without a condition. */
function rowsOf(held: Json, keyed: boolean): Json[] {
  if (keyed)
    return Object.entries(fieldsOf(held)).map(([id, each]) => ({ ...fieldsOf(each), id: id.trim() }));
  return listOf(held).map((row) => (typeof row === "string" ? { value: row } : row));
}

function rank({ name, kind }: Field, language: number, table: Field): number {
  const leading = (LEADING.get(table.record ?? "") ?? USUAL).split(" ");
  if (name === "description" || (name === "label" && table.name === "picture")) return leading.length + 2;
  if (kind === "texts" && language) return leading.length + 1;
  return leading.includes(name) ? leading.indexOf(name) : leading.length;
}

function withIds(rows: Json[], nameOf: (row: Json) => string, noun: string): Json[] {
  const taken = new Set(rows.map(idOf));
  return rows.flatMap((row) => {
    if (idOf(row)) return [row];
    if (!Object.keys(fieldsOf(row)).length) return []; // an empty line of the paste
    const id = idFrom(nameOf(row), taken, noun);
    taken.add(id);
    return [{ id, ...fieldsOf(row) }];
  });
}
