import { useRef, useState } from "preact/hooks";
import type { Fields, Path } from "../../api/drafts";
import { Formula } from "./Formula";
import { useDraft, useSought } from "./model/draft";
import { at, fieldsOf, isFields, listOf, startsWith, wordOf } from "./model/json";
import { optionsOf, scopeOf, valueIds } from "./model/names";
import { type Field, isNested } from "./model/schema";
import { Cell } from "./tables/Cell";
import { type Column, columnsOf, keysIn } from "./tables/columns";
import { KeyAdder } from "./tables/KeyAdder";
import { RecordTable } from "./tables/RecordTable";
import { PriceGrid, RowsTable } from "./tables/RowsTable";

interface Props {
  path: Path;
  fields: Field[];
  /** What the record is called, to tell its inputs from those of others. */
  owner: string;
}

/** Inputs for some fields of one record, and tables for those that hold more records. */
export function RecordForm({ path, fields, owner }: Props) {
  const draft = useDraft();
  const flat = fields.filter((field) => !isNested(field));
  return (
    <>
      {flat.length > 0 && (
        <div class="form">
          {flat.map((field) => (
            <Inputs key={field.name} {...{ path, field, owner }} />
          ))}
        </div>
      )}
      {fields.filter(isNested).map((field) => {
        const [inner, label] = [[...path, field.name], `${field.title} of ${owner}`];
        if (field.kind === "list" || field.kind === "dictionary") {
          return (
            <div key={field.name} class="records">
              <h3>{field.title}</h3>
              {field.hint && <p class="hint">{field.hint}</p>}
              <RecordTable {...{ field, label }} path={inner} />
            </div>
          );
        }
        if (draft.get(inner) === undefined) return null;
        if (field.kind === "rows") return <RowsTable key={field.name} path={inner} label={label} />;
        const own = draft.schema.fields(field.record);
        const shown =
          field.name === "grid" ? own.filter(({ name }) => name !== "columns" && name !== "rows") : own;
        return (
          <div key={field.name} class="records">
            <RecordForm path={inner} fields={shown} owner={owner} />
            {field.name === "grid" && <PriceGrid path={inner} label={label} />}
          </div>
        );
      })}
    </>
  );
}

function Inputs({ path, field, owner }: Omit<Props, "fields"> & { field: Field }) {
  const draft = useDraft();
  const [added, setAdded] = useState<string[]>([]);
  const [record, place] = [draft.get(path), [...path, field.name]];
  if (field.name === "default" && listOf(draft.get(place)).some(isFields))
    return <Defaults path={place} owner={owner} />;
  if (field.kind === "formula") {
    return (
      <div class="entry wide" title={field.hint}>
        <span>{field.title}</span>
        <Formula path={place} label={`${field.title} of ${owner}`} />
      </div>
    );
  }
  const markets = field.name === "prices" ? Object.keys(fieldsOf(draft.get(["markets"]))) : [];
  const keys = [...new Set([...markets, ...keysIn([record], field.name), ...added])];
  const onCondition = () => draft.set(place, [{ when: "" }, ...[draft.get(place) ?? []].flat()]);
  return (
    <>
      {columnsOf(withKeywords(draft.document.value, path, field), draft.languages.value, keys).map(
        (column) => (
          <Input key={column.title} {...{ path, column, owner }} />
        ),
      )}
      {field.kind === "map" && <KeyAdder field={field} onAdd={(key) => setAdded([...added, key])} />}
      {field.name === "default" && fieldsOf(record).type !== "set" && (
        <button type="button" class="link" onClick={onCondition}>
          Default on a condition
        </button>
      )}
    </>
  );
}

/** A field that names something of the draft's own becomes a list to pick from. */
function withKeywords(document: Fields, path: Path, field: Field): Field {
  const record = fieldsOf(at(document, path));
  const options = () => optionsOf(document, scopeOf(path), "").map(({ id }) => id);
  const named: Record<string, (() => string[]) | undefined> = {
    section: () => listOf(document.sections).map((each) => wordOf(fieldsOf(each).id)),
    default: () =>
      record.type === "boolean" ? ["true", "false"] : record.type === "set" ? [] : valueIds(record),
    of: () => (record.type === "part" ? Object.keys(fieldsOf(document.parts)) : []),
    down: options,
    across: options,
  };
  const keywords = Array.isArray(record[field.name]) ? [] : named[field.name]?.();
  return keywords?.length ? { ...field, kind: "keyword", keywords } : field;
}

function Input({ path, column, owner }: Omit<Props, "fields"> & { column: Column }) {
  const draft = useDraft();
  const element = useRef<HTMLDivElement>(null);
  const place = [...path, ...column.path];
  useSought(place, () => element.current?.querySelector<HTMLElement>("input, select")?.focus());
  return (
    <div class="entry" data-kind={column.kind} data-field={column.path[0]} title={column.hint} ref={element}>
      <span>{column.title}</span>
      <Cell
        column={column}
        label={`${column.title} of ${owner}`}
        placeholder={column.path[0] === "label" ? owner : undefined}
        value={column.read(draft.get(path))}
        invalid={draft
          .findings(place)
          .some((each) => each.severity === "error" && startsWith(each.path, place))}
        onChange={(text) => draft.set(path, column.write(draft.get(path), text), [...path, column.title])}
      />
    </div>
  );
}

const DEFAULTS: Field = {
  name: "default",
  title: "Defaults",
  hint: "",
  kind: "list",
  required: false,
  record: "default",
};

function Defaults({ path, owner }: Omit<Props, "fields">) {
  return (
    <div class="entry wide">
      <span>Default: the first row whose condition holds</span>
      <RecordTable path={path} field={DEFAULTS} label={`Defaults of ${owner}`} />
    </div>
  );
}
