/** Says ids and rules in the words that customers see. */

import type { Catalogue } from "../../api/catalogue";
import type { CitedRule } from "../../api/changes";
import type { Price } from "../../api/session";
import { nameOf } from "../../locale/language";
import { type Option, YES_NO } from "../editor/model/names";
import { inWords, sentenceOf } from "../editor/model/sentences";

export type Naming = ReadonlyMap<string, Option>;

export interface Overview extends Catalogue {
  base_price: string | null;
  rules: CitedRule[];
  count: string | null;
  price: Price | null;
}

export function namingOf(catalogue?: Catalogue): Naming {
  const options = catalogue?.variables.map((variable): [string, Option] => {
    const listed = variable.values?.map((value) => ({ id: value.id, label: nameOf(value) })) ?? [];
    const values = variable.type === "boolean" ? [...YES_NO, ...listed.slice(2)] : listed;
    return [variable.id, { id: variable.id, label: nameOf(variable), type: variable.type, values }];
  });
  return new Map(options);
}

export function choiceText(naming: Naming, variable: string, value?: string | null): string {
  const option = naming.get(variable);
  const label = option?.values.find(({ id }) => id === value)?.label ?? value;
  return [option?.label ?? variable, label].filter(Boolean).join(": ");
}

export function ruleText(naming: Naming, { id, text }: CitedRule): string {
  const [, table] = /^the table of (?:allowed|forbidden) (.*)/.exec(text) ?? [];
  if (table)
    return `The combinations of ${table.replace(/'([^']*)'/g, (_, name: string) => choiceText(naming, name))}`;
  const sentence = sentenceOf(text, naming);
  return sentence ? inWords(sentence) : text || id;
}
