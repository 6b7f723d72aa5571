/** Rules of the shape "if this and this, then that", between their text and the form that shows them. */

import { type Option, valueText } from "./names";
import { isNumeral, spelled, tokensOf } from "./words";

export interface Clause {
  option: Option;
  relation: string;
  /** Any of these. A number has one. */
  values: string[];
}

export interface Sentence {
  premises: Clause[];
  conclusions: Clause[];
}

/** By relation: its words in a premise, and in a conclusion. */
export const RELATIONS = new Map<string, [string, string]>([
  ["==", ["is", "must be"]],
  ["!=", ["is not", "must not be"]],
  ["<=", ["is at most", "must be at most"]],
  [">=", ["is at least", "must be at least"]],
  ["<", ["is under", "must be under"]],
  [">", ["is over", "must be over"]],
]);

export const clauseOn = (option: Option): Clause =>
  option.type === "number"
    ? { option, relation: "<=", values: ["0"] }
    : { option, relation: "==", values: [option.values[0]?.id ?? ""] };

export function textOf({ premises, conclusions }: Sentence): string {
  return [premises, conclusions].map((clauses) => clauses.map(clauseText).join(" and ")).join(" => ");
}

/** Where n/a is no value, "not yes" is "no". */
const isPlainFlag = ({ type, values }: Option) => type === "boolean" && values.length === 2;

function clauseText({ option, relation, values }: Clause): string {
  const [name, written] = [spelled(option.id), values.map(spelled).join(", ")];
  if (values.length > 1) return `${name} ${relation === "==" ? "in" : "not in"} [${written}]`;
  if (option.type === "boolean" && written === "true") return relation === "==" ? name : `not ${name}`;
  if (isPlainFlag(option) && relation === "==") return `not ${name}`;
  return `${name} ${relation} ${written}`;
}

/** `null` for a rule that the form cannot say. */
export function sentenceOf(text: string, options: ReadonlyMap<string, Option>): Sentence | null {
  const tokens = tokensOf(text);
  let position = 0;
  const take = (sign: string) => tokens[position]?.sign === sign && Boolean(++position);
  const word = () => (take("-") ? "-" : "") + (tokens[position++]?.word ?? "\n");
  const repeated = <Item>(item: () => Item, separator: string) => {
    const items = [item()];
    while (take(separator)) items.push(item());
    return items;
  };

  // A negation is handed down to the clauses, so "and" and "or" change places below it.
  const anyOf = (negated: boolean) => (negated ? all : any)(repeated(() => allOf(negated), "or"));
  const allOf = (negated: boolean) => (negated ? any : all)(repeated(() => term(negated), "and"));

  function term(negated: boolean): Clauses {
    if (take("not")) return term(!negated);
    if (take("(")) {
      const inner = anyOf(negated);
      return take(")") ? inner : null;
    }
    const option = options.get(word());
    const clause = option && comparison(option, negated);
    return clause && isKnown(clause) ? [clause] : null;
  }

  function comparison(option: Option, negated: boolean): Clause | null {
    const outside = take("not");
    if (take("in")) {
      const values = take("[") ? repeated(word, ",") : [];
      const relation = outside === negated ? "==" : "!=";
      return take("]") && option.type === "choice" ? { option, relation, values } : null;
    }
    const written = [...RELATIONS.keys()].find(take);
    if (outside || (!written && option.type !== "boolean")) return null;
    if (!written && negated && isPlainFlag(option)) return { option, relation: "==", values: ["false"] };
    const relation = negated ? OPPOSITES.get(written ?? "==") : (written ?? "==");
    return relation ? { option, relation, values: [written ? word() : "true"] } : null;
  }

  const premises = anyOf(false);
  const conclusions = take("=>") ? anyOf(false) : null;
  return position === tokens.length && premises && conclusions ? { premises, conclusions } : null;
}

/** All of them hold. `null` where the form cannot say it. */
type Clauses = Clause[] | null;

/** "At most" has none, since n/a is neither at most nor over. */
const OPPOSITES = new Map([
  ["==", "!="],
  ["!=", "=="],
]);

const all = (parts: Clauses[]): Clauses =>
  parts.includes(null) ? null : parts.flatMap((each) => each ?? []);

/** Only the values of one choice can be alternatives. */
function any(parts: Clauses[]): Clauses {
  const clauses = all(parts);
  const option = clauses?.[0]?.option;
  if (parts.length === 1) return clauses;
  if (option?.type !== "choice" || clauses?.length !== parts.length) return null;
  if (clauses.some((each) => each.option !== option || each.relation !== "==")) return null;
  return [{ option, relation: "==", values: [...new Set(clauses.flatMap(({ values }) => values))] }];
}

function isKnown({ option, relation, values }: Clause): boolean {
  if (option.type === "number") return values.every(isNumeral);
  return OPPOSITES.has(relation) && values.every((value) => option.values.some(({ id }) => id === value));
}

/** "If Top is Glass, then Legs must be Steel". */
export function inWords({ premises, conclusions }: Sentence): string {
  const said = (clauses: Clause[], side: 0 | 1) =>
    clauses
      .map(({ option, relation, values }) => {
        const labels = values.map((value) => valueText(option, value));
        return `${option.label} ${RELATIONS.get(relation)?.[side] ?? relation} ${labels.join(" or ")}`;
      })
      .join(" and ");
  return `If ${said(premises, 0)}, then ${said(conclusions, 1)}`;
}
