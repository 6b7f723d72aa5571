import { NOT_APPLICABLE } from "../api/catalogue";
import type { Action, State } from "../api/session";
import type { Product } from "../session/product";
import { own } from "../session/view";
import { sentence, valuePhrase } from "./wording";

const MOST_SHOWN = 6;

export const givenUpBy = (action: Action) => ("retract" in action ? (action.retract ?? []) : []);

/** The variables whose proposed value is another after an action. */
export function moved(before: State, after: State): string[] {
  return Object.entries(before.defaults ?? {}).flatMap(([id, was]) =>
    own(after.defaults, id) === was ? [] : id,
  );
}

/** "Legs: Steel" for each of these variables, unless that is no news to the shopper who took the action. */
export function newValues(product: Product, ids: string[], action: Action, after: State): string[] {
  return ids.flatMap((id) => {
    const [variable, value] = [product.variable(id), own(after.defaults, id)];
    const shown = product.proposes(variable) || own(after.domains, id)?.length === 1;
    // That what is given up is gone, or the rival of what is wanted, goes without saying.
    const isImplied =
      value === "false" && (givenUpBy(action).includes(id) || product.groupOf(id)?.kind === "alternative");
    const isWanted = "variable" in action && action.variable === id;
    if (!value || value === NOT_APPLICABLE || !shown || isImplied || isWanted || variable.hidden) return [];
    return sentence(valuePhrase(product, id, value));
  });
}

export const inOneLine = (phrases: string[]) =>
  phrases.slice(0, MOST_SHOWN).join(" · ") + (phrases.length > MOST_SHOWN ? " …" : "");
