/** Says ids and rules in the words that customers see. */

import type { Catalogue } from "../../api/catalogue";
import type { CitedRule } from "../../api/changes";
import type { Price } from "../../api/session";
import { nameOf } from "../../locale/language";
import { type Option, valueText, YES_NO } from "../editor/model/names";
import { inWords, sentenceOf } from "../editor/model/sentences";
import { inBothWays } from "../instances";

export type Naming = ReadonlyMap<string, Option>;

export interface Overview extends Catalogue {
  base_price: string | null;
  rules: CitedRule[];
  count: string | null;
  price: Price | null;
}

/** Where two versions name the same thing, the later one has it. */
export function namingOf(...catalogues: Catalogue[]): Naming {
  const naming = new Map<string, Option>();
  for (const variable of catalogues.flatMap(inBothWays)) {
    const { id, type, unit } = variable;
    const listed = variable.values?.map((value) => ({ id: value.id, label: nameOf(value) })) ?? [];
    const own = type === "boolean" ? [...YES_NO, ...listed.slice(2)] : listed;
    const values = [...own, ...(naming.get(id)?.values ?? [])];
    naming.set(id, { id, label: nameOf(variable), type, unit, values });
  }
  for (const each of catalogues.flatMap(({ computed }) => computed)) {
    naming.set(each.id, { id: each.id, label: nameOf(each), type: "number", unit: each.unit, values: [] });
  }
  return naming;
}

export function choiceText(naming: Naming, variable: string, value?: string | null): string {
  const option = naming.get(variable);
  return [option?.label ?? variable, option && value ? valueText(option, value) : value]
    .filter(Boolean)
    .join(": ");
}

export function ruleText(naming: Naming, { id, text }: CitedRule): string {
  const [, table] = /^the table of (?:allowed|forbidden) (.*)/.exec(text) ?? [];
  if (table)
    return `The combinations of ${table.replace(/'([^']*)'/g, (_, name: string) => choiceText(naming, name))}`;
  const sentence = sentenceOf(text, naming);
  return sentence ? inWords(sentence) : text || id;
}
