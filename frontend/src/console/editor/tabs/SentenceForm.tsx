import { X } from "lucide-preact";
import { IconButton } from "../../../ui/IconButton";
import type { Labelled, Option } from "../model/names";
import { type Clause, clauseOn, RELATIONS, type Sentence } from "../model/sentences";
import { isNumeral } from "../model/words";
import { Cell } from "../tables/Cell";

interface Props {
  sentence: Sentence;
  options: Option[];
  onChange: (sentence: Sentence, typed: boolean) => void;
}

/** "If Top is Glass, then Legs must be Steel", with a list to pick from for each word. */
export function SentenceForm({ sentence, options, onChange }: Props) {
  return (["premises", "conclusions"] as const).map((side) => {
    const clauses = sentence[side];
    const change = (next: Clause[], typed = false) => onChange({ ...sentence, [side]: next }, typed);
    const unused = options.find(
      ({ id }) =>
        !Object.values(sentence)
          .flat()
          .some(({ option }: Clause) => option.id === id),
    );
    return clauses.map((clause, at) => {
      const opening = side === "premises" ? "If" : "Then";
      const name = at ? `${opening} ${at + 1}` : opening;
      return (
        <div key={`${side} ${at}`} class="sentence">
          <b>{at ? "and" : opening}</b>
          <ClauseForm
            {...{ clause, options, name }}
            side={side === "premises" ? 0 : 1}
            onChange={(next, typed) => change(clauses.with(at, next), typed)}
          />
          {clauses.length > 1 && (
            <IconButton icon={X} label={`Remove: ${name}`} onClick={() => change(clauses.toSpliced(at, 1))} />
          )}
          {at === clauses.length - 1 && (
            <button
              type="button"
              class="link"
              onClick={() => change([...clauses, clauseOn(unused ?? clause.option)])}
            >
              and…
            </button>
          )}
        </div>
      );
    });
  });
}

interface ClauseProps {
  clause: Clause;
  options: Option[];
  name: string;
  side: 0 | 1;
  onChange: (clause: Clause, typed?: boolean) => void;
}

function ClauseForm({ clause, options, name, side, onChange }: ClauseProps) {
  const { option, relation, values } = clause;
  const numeric = option.type === "number";
  const relations = [...RELATIONS]
    .slice(0, numeric ? undefined : 2)
    .map(([id, words]) => ({ id, label: words[side] }));
  const unused = option.values.find(({ id }) => !values.includes(id));
  const pick = (id: string) => onChange(clauseOn(options.find((each) => each.id === id) ?? option));
  const type = (text: string) => {
    const number = text.trim().replace(",", ".");
    if (isNumeral(number) && !/,\d{3}$/.test(text)) onChange({ ...clause, values: [number] }, true);
  };
  return (
    <>
      <Select label={`${name}: option`} items={options} value={option.id} onChange={pick} />
      <Select
        label={`${name}: relation`}
        items={relations}
        value={relation}
        onChange={(id) => onChange({ ...clause, relation: id })}
      />
      {numeric ? (
        <Cell column={{ kind: "number" }} label={`${name}: value`} value={values.join()} onChange={type} />
      ) : (
        values.map((value, at) => (
          <>
            {at > 0 && "or"}
            <Select
              label={at ? `${name}: value ${at + 1}` : `${name}: value`}
              items={values.length > 1 ? [...option.values, { id: "", label: "(remove)" }] : option.values}
              value={value}
              onChange={(id) => onChange({ ...clause, values: values.with(at, id).filter(Boolean) })}
            />
          </>
        ))
      )}
      {option.type === "choice" && unused && (
        <button
          type="button"
          class="link"
          onClick={() => onChange({ ...clause, values: [...values, unused.id] })}
        >
          or…
        </button>
      )}
    </>
  );
}

export function Select(props: {
  label: string;
  items: Labelled[];
  value: string;
  onChange: (id: string) => void;
}) {
  return (
    <select
      aria-label={props.label}
      value={props.value}
      onChange={(event) => props.onChange(event.currentTarget.value)}
    >
      {props.items.map(({ id, label }) => (
        <option key={id} value={id}>
          {label}
        </option>
      ))}
    </select>
  );
}
