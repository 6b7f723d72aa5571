import { ArrowDown, ArrowRight, ArrowUp, Plus, Trash2 } from "lucide-preact";
import { useRef, useState } from "preact/hooks";
import type { Fields, Path } from "../../../api/drafts";
import { IconButton } from "../../../ui/IconButton";
import { Findings, FindingsAt } from "../Findings";
import { useDraft, useSought } from "../model/draft";
import { at, fieldsOf, keyFor, mapKeys, moved, put, startsWith, wordOf } from "../model/json";
import { withUsesRenamed } from "../model/renaming";
import type { Field } from "../model/schema";
import { anyText } from "../model/texts";
import { idFrom } from "../model/words";
import { RecordForm } from "../RecordForm";
import { Cell } from "../tables/Cell";
import { RecordTable } from "../tables/RecordTable";
import { usePages } from "./usePages";

/** By type: what it is called, the fields on show, and those that only it and its like can have. */
const TYPES = new Map<string, [string, string[], string[]]>([
  ["choice", ["One of a list", ["values"], []]],
  ["set", ["Several of a list", ["values"], ["min", "max"]]],
  ["boolean", ["Yes or no", ["price", "image"], ["sku", "attributes", "prices"]]],
  ["number", ["A number", ["min", "max", "step", "unit", "unit_price"], ["prices"]]],
  ["text", ["A text", ["max_length", "price"], ["sku", "prices"]]],
  ["part", ["Repeated parts", ["of", "min", "max"], []]],
]);
const TYPED = new Set([...TYPES.values()].flatMap(([, shown, more]) => [...shown, ...more]));

const fits = (type: string, name: string) =>
  !TYPED.has(name) || TYPES.get(type)?.slice(1).flat().includes(name) === true;

export function OptionsTab({ path, field }: { path: Path; field: Field }) {
  const draft = useDraft();
  const [asTable, setAsTable] = useState(false);
  const variables = fieldsOf(draft.get(path));
  const ids = Object.keys(variables);
  const { shown, pager } = usePages(ids, ids.indexOf(String(draft.sought.value?.[path.length])));
  const [name, setName] = useState("");
  const [type, setType] = useState("choice");

  const add = (event: Event) => {
    event.preventDefault();
    const id = keyFor(idFrom(name, new Set(ids.map((each) => each.trim())), "option"));
    const [document, label] = [draft.document.value, name.trim()];
    const of = idFrom(name, new Set(Object.keys(fieldsOf(document.parts))), "part");
    const begun = { number: { min: "1", max: "100" }, part: { of, min: "1", max: "3" } }[type];
    const around = type === "part" ? put(document, ["parts", of], { label }) : document;
    draft.replace(
      put(around, [...path, id], { label, ...(type !== "choice" && { type }), ...begun }) as Fields,
    );
    draft.sought.value = [...path, id, TYPES.get(type)?.[1][0] ?? "label"];
    setName("");
    setType("choice");
  };

  return (
    <>
      <div class="title-row">
        <p class="description">
          An option is a question to your customer. Every table takes a paste from Excel.
        </p>
        {ids.length > 1 && (
          <button type="button" class="link" onClick={() => setAsTable(!asTable)}>
            {asTable ? "Show with their values" : "Show as one table"}
          </button>
        )}
      </div>
      {asTable ? (
        <section class="card">
          <RecordTable {...{ path, field }} />
          <FindingsAt path={path} />
        </section>
      ) : (
        <>
          {shown.map(([id, position]) => (
            <OptionCard key={position} table={path} {...{ id, position, field }} />
          ))}
          {pager}
        </>
      )}
      <form class="card adding sentence" onSubmit={add}>
        <input
          required
          aria-label="Name of a new option"
          placeholder={ids.length ? "Name of a new option" : "Your first option, such as Colour"}
          value={name}
          onInput={(event) => setName(event.currentTarget.value)}
        />
        <TypeSelect field={field} label="Type of the new option" type={type} onChange={setType} />
        <button class="button">
          <Plus /> Add option
        </button>
      </form>
    </>
  );
}

function OptionCard({
  table,
  id,
  position,
  field,
}: {
  table: Path;
  id: string;
  position: number;
  field: Field;
}) {
  const draft = useDraft();
  const card = useRef<HTMLElement>(null);
  const path = [...table, id];
  const variable = fieldsOf(draft.get(path));
  const type = wordOf(variable.type) || "choice";
  const owner = anyText(variable.label, draft.languages.value[0]) || id;
  const part = ["parts", wordOf(variable.of)];
  const fields = draft.schema.fields(field.record).filter(({ name }) => fits(type, name) || name in variable);
  const leading = TYPES.get(type)?.[1] ?? [];
  const values = fields.find(({ name }) => name === "values");
  const folded = fields.filter(({ name }) => ![...leading, "label", "type", "values"].includes(name));

  const [open, setOpen] = useState(false);
  const sought = draft.sought.value;
  if (!open && sought && folded.some(({ name }) => startsWith(sought, [...path, name]))) setOpen(true);
  useSought(path, () => card.current?.querySelector("input")?.focus());

  const rename = (next: string) => {
    if (!next) return "It needs an id.";
    if (draft.get([...table, keyFor(next)]) !== undefined) return `The id “${next}” is taken.`;
    const document = withUsesRenamed(draft.document.value, table, id.trim(), next);
    const renamed = mapKeys(at(document, table), (key) => (key === id ? keyFor(next) : key));
    draft.replace(put(document, table, renamed) as Fields);
  };
  const retype = (next: string) => {
    const kept = Object.entries(variable).filter(([name]) => fits(next, name) && name !== "default");
    draft.set(path, { ...Object.fromEntries(kept), type: next });
  };
  const move = (by: number) => () =>
    draft.set(
      table,
      Object.fromEntries(moved(Object.entries(fieldsOf(draft.get(table))), position, position + by)),
    );

  return (
    <section class="card" aria-label={owner} ref={card}>
      <div class="card-head">
        <RecordForm {...{ path, owner }} fields={fields.filter(({ name }) => name === "label")} />
        <div class="entry">
          <span>Type</span>
          <TypeSelect field={field} label={`Type of ${owner}`} type={type} onChange={retype} />
        </div>
        <div class="buttons">
          <IconButton icon={ArrowUp} label={`Move ${owner} up`} onClick={move(-1)} />
          <IconButton icon={ArrowDown} label={`Move ${owner} down`} onClick={move(1)} />
          <IconButton icon={Trash2} label={`Remove ${owner}`} onClick={() => draft.set(path, undefined)} />
        </div>
      </div>
      <RecordForm
        {...{ path, owner }}
        fields={fields.filter((each) => leading.includes(each.name) && each !== values)}
      />
      {type === "part" && draft.get(part) !== undefined && (
        <div class="buttons">
          <button type="button" class="button" onClick={() => (draft.sought.value = [...part, "variables"])}>
            Edit the options of each {anyText(draft.get([...part, "label"])) || part[1]} <ArrowRight />
          </button>
        </div>
      )}
      {values && <RecordTable path={[...path, "values"]} field={values} label={`Values of ${owner}`} />}
      <Findings findings={draft.findings(path).filter(({ code }) => code !== "no_values")} />
      <details open={open} onToggle={(event) => setOpen(event.currentTarget.open)}>
        <summary>
          Id, section, default and more{variable.when ? ` · only when ${wordOf(variable.when)}` : ""}
        </summary>
        {open && (
          <>
            <div class="entry">
              <span>Id</span>
              <Cell
                column={{ kind: "word", isId: true }}
                label={`Id of ${owner}`}
                value={id.trim()}
                onChange={rename}
              />
            </div>
            <RecordForm {...{ path, owner }} fields={folded} />
          </>
        )}
      </details>
    </section>
  );
}

function TypeSelect(props: { field: Field; label: string; type: string; onChange: (type: string) => void }) {
  const types = useDraft().schema.field(props.field.record, "type")?.keywords ?? [];
  return (
    <select
      aria-label={props.label}
      value={props.type}
      onChange={(event) => props.onChange(event.currentTarget.value)}
    >
      {[...new Set([...types, props.type])].map((type) => (
        <option key={type} value={type}>
          {TYPES.get(type)?.[0] ?? type}
        </option>
      ))}
    </select>
  );
}
