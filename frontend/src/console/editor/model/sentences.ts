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

  function clause(): Clause | null {
    const negated = take("not");
    const option = options.get(word());
    if (!option) return null;
    const outside = !negated && take("not");
    if (!negated && take("in")) {
      const values = take("[") ? repeated(word, ",") : [];
      return take("]") && option.type === "choice"
        ? known({ option, relation: outside ? "!=" : "==", values })
        : null;
    }
    const relation = [...RELATIONS.keys()].find(take);
    if (relation) return negated || outside ? null : known({ option, relation, values: [word()] });
    const flag = option.type === "boolean" && !outside;
    if (flag && negated && isPlainFlag(option)) return { option, relation: "==", values: ["false"] };
    return flag ? { option, relation: negated ? "!=" : "==", values: ["true"] } : null;
  }

  const premises = repeated(clause, "and");
  const conclusions = take("=>") ? repeated(clause, "and") : [null];
  const whole = (clauses: (Clause | null)[]): clauses is Clause[] => !clauses.includes(null);
  return position === tokens.length && whole(premises) && whole(conclusions)
    ? { premises, conclusions }
    : null;
}

function known(clause: Clause): Clause | null {
  const { option, relation, values } = clause;
  if (option.type === "number") return values.every(isNumeral) ? clause : null;
  const listed = values.every((value) => option.values.some(({ id }) => id === value));
  return listed && ["==", "!="].includes(relation) ? clause : null;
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
