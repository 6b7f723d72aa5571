import { nameOf, words } from "../locale/language";
import type { Product } from "../session/product";

export const fieldAnchor = (id: string) => `field-${encodeURIComponent(id)}`;

/** "Still needed: Width, Drop". Each id is that of a variable or of a set. */
export function stillNeeded(product: Product, ids: string[]): string {
  const named = ids.map(
    (id) => product.catalogue.groups.find((set) => set.id === id) ?? product.variable(id),
  );
  return words.value.stillNeeded(named.map(nameOf).join(", "));
}

/** Moves from a button of the panel to the field of a required variable. */
export function leadTo(id: string, button: HTMLElement) {
  button.closest("dialog")?.close(); // On a phone, the panel covers the fields.
  const field = document.getElementById(fieldAnchor(id));
  field?.scrollIntoView({ block: "center" });
  field?.querySelector<HTMLElement>("input, button")?.focus({ preventScroll: true });
}
