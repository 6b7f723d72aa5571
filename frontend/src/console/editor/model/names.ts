/** What the names in a draft's rules stand for. */

import type { Fields, Json, Path } from "../../../api/drafts";
import { at, fieldsOf, listOf, wordOf } from "./json";
import { anyText } from "./texts";

/** The id of a part, or "" for the product itself. */
export type Scope = string;

export interface Labelled {
  id: string;
  label: string;
}

/** What a rule can test. A set gives one for each member. */
export interface Option extends Labelled {
  type: string;
  values: Labelled[];
  unit?: string;
}

/** One variable or computed value on the way of a name such as `bays[2].inside`, and where the name spells it. */
export interface Step {
  scope: Scope;
  id: string;
  from: number;
}

export const YES_NO = [
  { id: "true", label: "Yes" },
  { id: "false", label: "No" },
];

export const valueText = ({ values, unit }: Option, value: string) =>
  values.find(({ id }) => id === value)?.label ??
  [value.replace("..", " to "), unit].filter(Boolean).join(" ");

export const pathOf = (scope: Scope): Path => (scope ? ["parts", scope] : []);

export const scopeOf = (path: Path): Scope => (path[0] === "parts" && path.length > 2 ? String(path[1]) : "");

export const variablesOf = (document: Fields, scope: Scope) =>
  fieldsOf(at(document, [...pathOf(scope), "variables"]));

export const valueIds = (variable: Json) =>
  listOf(fieldsOf(variable).values).map((each) => wordOf(fieldsOf(each).id));

export function optionsOf(document: Fields, scope: Scope, language: string): Option[] {
  const labelled = (id: string, record: Json) => ({
    id,
    label: anyText(fieldsOf(record).label, language) || id,
  });
  const options = Object.entries(variablesOf(document, scope)).flatMap(([key, variable]): Option[] => {
    const { type = "choice", values, when } = fieldsOf(variable);
    const option = labelled(key.trim(), variable);
    const listed = listOf(values).map((each) => labelled(wordOf(fieldsOf(each).id), each));
    const absent = when ? [{ id: "n/a", label: "Not applicable" }] : [];
    if (type === "text") return [];
    if (type === "boolean") return [{ ...option, type, values: [...YES_NO, ...absent] }];
    if (type === "choice") return [{ ...option, type, values: [...listed, ...absent] }];
    if (type !== "set") return [{ ...option, type: "number", values: [] }];
    return listed.map(({ id, label }) => ({
      id: `${option.id}.${id}`,
      label: `${option.label}: ${label}`,
      type: "boolean",
      values: [...YES_NO, ...absent],
    }));
  });
  const computed = Object.entries(fieldsOf(at(document, [...pathOf(scope), "computed"])));
  const markets = Object.keys(fieldsOf(document.markets)).map((id) => ({ id, label: id }));
  return [
    ...options,
    ...computed.map(([id, each]) => ({ ...labelled(id.trim(), each), type: "number", values: [] })),
    ...(markets.length && !scope ? [{ id: "market", label: "Market", type: "choice", values: markets }] : []),
  ];
}

const under = (path: string, label: string) => (option: Option) => ({
  ...option,
  id: `${path}.${option.id}`,
  label: `${label}: ${option.label}`,
});

/** What a form offers: the options of a scope, and inside a part those of the product too. */
export function optionsAround(document: Fields, scope: Scope, language: string): Option[] {
  const outer = scope ? optionsOf(document, "", language).map(under("root", "Product")) : [];
  return [...optionsOf(document, scope, language), ...outer];
}

/** Every name that a formula can use: also attributes, and the paths into parts and out of them. */
export function namesIn(document: Fields, scope: Scope, language: string): Option[] {
  const number = (id: string, label = id): Option => ({ id, label, type: "number", values: [] });
  const downFrom = (here: Scope, above: Scope[] = []): Option[] => [
    ...optionsOf(document, here, language),
    ...Object.entries(variablesOf(document, here)).flatMap(([key, variable]) => {
      const [id, part] = [key.trim(), fieldsOf(variable).type === "part" && wordOf(fieldsOf(variable).of)];
      if (!part) return attributesOf(variable).map((attribute) => number(`${id}.${attribute}`));
      return above.includes(part) ? [] : downFrom(part, [...above, part]).map(under(id, id));
    }),
  ];
  if (!scope) return downFrom("");
  return [
    ...downFrom(scope),
    number("index", "The number of this one"),
    ...optionsOf(document, scope, language).map(under("previous", "The one before")),
    ...optionsOf(document, scope, language).map(under("earlier", "All before")),
    ...optionsOf(document, holderOf(document, scope), language).map(under("parent", "Its holder")),
    ...downFrom("").map(under("root", "Product")),
  ];
}

function attributesOf(variable: Json): string[] {
  const holders = [variable, ...listOf(fieldsOf(variable).values)];
  return [...new Set(holders.flatMap((each) => Object.keys(fieldsOf(fieldsOf(each).attributes))))];
}

/** The scope of a record's formulas. A layer that is drawn for `each` instance speaks from inside that part. */
export function scopeWithin(document: Fields, record: Json, outer: Scope): Scope {
  const each = wordOf(fieldsOf(record).each);
  return each ? resolve(document, outer, `${each}.`).scope : outer;
}

export interface Resolved {
  steps: Step[];
  /** What follows the last step: a member of a set, an attribute, or something that is no variable. */
  rest: string;
  /** Where the name has led. */
  scope: Scope;
}

export function resolve(document: Fields, scope: Scope, name: string): Resolved {
  const steps: Step[] = [];
  let from = 0;
  for (;;) {
    const rest = name.slice(from);
    const ends = [rest.length, ...[...rest.matchAll(/(\[\d+\])?\./g)].map(({ index }) => index)];
    const id = ends.map((end) => rest.slice(0, end)).find((each) => declares(document, scope, each));
    const head = id ?? rest.split(".")[0] ?? "";
    const next = from + head.length + (/^(\[\d+\])?\./.exec(rest.slice(head.length))?.[0].length ?? 0);
    if (id !== undefined) {
      steps.push({ scope, id, from });
      const { type, of } = fieldsOf(at(variablesOf(document, scope), [id]));
      if (type !== "part" || next === from + head.length) return { steps, rest: name.slice(next), scope };
      scope = wordOf(of);
    } else if (next === from + head.length) return { steps, rest, scope };
    else if (head === "root") scope = "";
    else if (head === "parent") scope = holderOf(document, scope);
    else if (head !== "previous" && head !== "earlier") return { steps, rest, scope };
    from = next;
  }
}

function declares(document: Fields, scope: Scope, id: string): boolean {
  const has = (field: string, key: string) => at(document, [...pathOf(scope), field, key]) !== undefined;
  const market = id === "market" && !scope && document.markets !== undefined;
  return market || has("variables", id) || has("variables", `${id} `) || has("computed", id);
}

function holderOf(document: Fields, part: Scope): Scope {
  const holds = (scope: Scope) =>
    Object.values(variablesOf(document, scope)).some((each) => fieldsOf(each).of === part);
  return ["", ...Object.keys(fieldsOf(document.parts))].find(holds) ?? "";
}
