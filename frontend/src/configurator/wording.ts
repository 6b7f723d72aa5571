import { type Group, NOT_APPLICABLE, type Variable } from "../api/catalogue";
import type { Choice, Run } from "../api/session";
import { nameOf, translate, words } from "../locale/language";
import { money, number, quantity } from "../locale/numbers";
import type { Product } from "../session/product";
import type { Standing } from "../session/view";

const MOST_RUNS = 6;

interface Phrase {
  subject: string;
  answer: string;
}

export const sentence = ({ subject, answer }: Phrase) => `${subject}: ${answer}`;

/** Without a label, the member `extras.rack` of a set is called `rack`. */
export function variableName(product: Product, variable: Variable): string {
  const group = product.groupOf(variable.id);
  const prefix = group?.kind === "set" && variable.id.startsWith(`${group.id}.`) ? group.id.length + 1 : 0;
  const { structure } = product;
  const { label } = structure.shortened(variable, group && structure.homeOf(variable.id));
  return translate(label) || variable.id.slice(prefix);
}

export function valueName(variable: Variable, id: string): string {
  if (variable.type === "text") return id;
  if (id === NOT_APPLICABLE) return words.value.notApplicable;
  if (variable.type === "boolean") return id === "true" ? words.value.yes : words.value.no;
  if (variable.type === "number") return quantity(id, variable.unit);
  return nameOf(variable.values?.find((value) => value.id === id) ?? { id });
}

export function runsText(runs: Run[], { unit }: Variable): string {
  const texts = runs.map(([low, high]) => (low === high ? number(low) : `${number(low)} – ${number(high)}`));
  if (texts.length > MOST_RUNS) texts.splice(MOST_RUNS - 2, texts.length - MOST_RUNS + 1, "…");
  return `${texts.join(" · ")} ${unit ?? ""}`.trim();
}

/** A proposed value is only called the default if the author made it so. */
export function standingWord(
  variable: Variable,
  value: string | undefined,
  standing: Exclude<Standing, "open">,
) {
  return words.value[standing === "default" && value !== variable.default ? "suggested" : standing];
}

/** A member that is taken answers for its group: "Processor: Core i5", not "Core i5: Yes". */
export function valuePhrase(product: Product, id: string, value: string): Phrase {
  const variable = product.variable(id);
  const name = variableName(product, variable);
  const group = product.groupOf(id);
  if (!group || value !== "true") return { subject: name, answer: valueName(variable, value) };
  return { subject: nameOf(group.parent ? product.variable(group.parent) : group), answer: name };
}

export function choicePhrase(product: Product, choice: Choice): Phrase {
  switch (choice.op) {
    case "assign":
      return valuePhrase(product, choice.variable, choice.value);
    case "remove": {
      const variable = product.variable(choice.variable);
      const names = choice.values.map((value) => valueName(variable, value));
      return { subject: variableName(product, variable), answer: words.value.without(names.join(", ")) };
    }
    case "budget":
      return {
        subject: words.value.budget,
        answer: money(choice.max_price, product.catalogue.currency ?? ""),
      };
  }
}

export function boundsHint({ kind, members, min, max }: Group): string {
  const { exactly, between, atLeast, atMost } = words.value;
  const capped = max < members.length;
  if (kind === "mandatory" || kind === "optional" || (!min && !capped)) return "";
  if (min === max) return exactly(min);
  if (min && capped) return between(min, max);
  return capped ? atMost(max) : atLeast(min);
}
