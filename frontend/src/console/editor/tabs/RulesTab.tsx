import { Code, Grid3x3, Plus, Table, Trash2 } from "lucide-preact";
import { useRef, useState } from "preact/hooks";
import type { Fields, Path } from "../../../api/drafts";
import { IconButton } from "../../../ui/IconButton";
import { FindingsAt } from "../Findings";
import { Formula } from "../Formula";
import { useDraft, useSought } from "../model/draft";
import { fieldsOf, listOf, wordOf } from "../model/json";
import { type Option, optionsAround, scopeOf } from "../model/names";
import type { Field } from "../model/schema";
import { clauseOn, sentenceOf, textOf } from "../model/sentences";
import { RecordForm } from "../RecordForm";
import { axesOf, Matrix } from "./Matrix";
import { SentenceForm } from "./SentenceForm";
import { TableRule } from "./TableRule";
import { usePages } from "./usePages";

export function RulesTab({ path, field }: { path: Path; field: Field }) {
  const draft = useDraft();
  const rules = listOf(draft.get(path));
  const options = optionsAround(draft.document.value, scopeOf([...path, 0]), draft.languages.value[0] ?? "");
  const usable = options.filter(({ type, values }) => type === "number" || values.length);
  const byId = new Map(options.map((option) => [option.id, option]));
  const { shown, pager } = usePages(rules, Number(draft.sought.value?.[path.length] ?? -1));
  const [first, second] = usable;
  const columns = usable.flatMap(({ id, values }) => (values.length ? id : [])).slice(0, 2);

  /** With an id, a rule stays itself in the review of changes, whatever is put before it. */
  const add = (rule: Fields) => () => {
    let number = rules.length + 1;
    while (rules.some((each) => fieldsOf(each).id === `rule-${number}`)) number++;
    draft.set(path, [...rules, { id: `rule-${number}`, ...rule }]);
    draft.sought.value = [...path, rules.length];
  };
  const sentence =
    first && second && textOf({ premises: [clauseOn(first)], conclusions: [clauseOn(second)] });

  return (
    <>
      <p class="description">
        A rule says what cannot be made. Customers are then offered only what still leads to a product.
      </p>
      {shown.map(([, at]) => (
        <RuleCard key={at} path={[...path, at]} options={usable} {...{ field, byId }} />
      ))}
      {pager}
      <div class="card adding buttons">
        <button type="button" class="button" disabled={!sentence} onClick={add({ rule: sentence })}>
          <Plus /> Add an if–then rule
        </button>
        <button
          type="button"
          class="button"
          disabled={columns.length < 2}
          onClick={add({ table: { columns, forbid: [] } })}
        >
          <Grid3x3 /> Add a matrix or table
        </button>
        <button type="button" class="button" onClick={add({ rule: "" })}>
          <Code /> Write a rule
        </button>
        {!sentence && <span class="hint">A rule ties two options together, so add those first.</span>}
      </div>
    </>
  );
}

interface CardProps {
  path: Path;
  field: Field;
  options: Option[];
  byId: ReadonlyMap<string, Option>;
}

function RuleCard({ path, field, options, byId }: CardProps) {
  const draft = useDraft();
  const card = useRef<HTMLElement>(null);
  const rule = fieldsOf(draft.get(path));
  const owner = wordOf(rule.id) || `rule-${Number(path.at(-1)) + 1}`;
  const [text, table] = [
    [...path, "rule"],
    [...path, "table"],
  ];
  const sentence = sentenceOf(wordOf(rule.rule), byId);
  const axes = axesOf(fieldsOf(rule.table), byId);
  const [raw, setRaw] = useState(false);
  const fields = draft.schema.fields(field.record);

  useSought(path, () => {
    const control = card.current?.querySelector<HTMLElement>(".rule :is(select, input, .formula)");
    (control?.shadowRoot?.querySelector<HTMLElement>("[contenteditable]") ?? control)?.focus();
  });

  return (
    <section class="card" aria-label={`Rule ${owner}`} ref={card}>
      <div class="card-head">
        {/* What is being typed must not turn into a form under the author's hands. */}
        <div class="rule" onFocusIn={() => !sentence && !axes && setRaw(true)}>
          {sentence && !raw ? (
            <SentenceForm
              {...{ sentence, options }}
              onChange={(next, typed) => draft.set(text, textOf(next), typed ? text : undefined)}
            />
          ) : axes && !raw ? (
            <Matrix path={table} {...{ axes, options }} />
          ) : rule.table ? (
            <TableRule path={table} {...{ options, owner }} />
          ) : rule.all_different ? (
            <RecordForm {...{ path, owner }} fields={fields.filter(({ name }) => name === "all_different")} />
          ) : (
            <Formula path={text} label={`Text of ${owner}`} />
          )}
        </div>
        <div class="buttons">
          {(sentence ?? axes) && (
            <IconButton
              icon={raw ? Grid3x3 : axes ? Table : Code}
              label={`Edit ${owner} as ${raw ? (axes ? "a matrix" : "a sentence") : axes ? "a table" : "text"}`}
              onClick={() => setRaw(!raw)}
            />
          )}
          <IconButton icon={Trash2} label={`Remove ${owner}`} onClick={() => draft.set(path, undefined)} />
        </div>
      </div>
      <RecordForm
        {...{ path, owner }}
        fields={fields.filter(({ name }) => !["rule", "table", "all_different"].includes(name)).reverse()}
      />
      <FindingsAt path={path} />
    </section>
  );
}
