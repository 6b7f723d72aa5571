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

/** Moves from a button to the field of a required variable. */
export function leadTo(id: string, button: HTMLElement) {
  const covering = () => button.closest<HTMLDialogElement>("dialog[open]");
  while (covering()) covering()?.close(); // On a phone, the panel is a dialog too.
  const field = document.getElementById(fieldAnchor(id));
  field?.scrollIntoView({ block: "center" });
  field?.querySelector<HTMLElement>("input, button")?.focus({ preventScroll: true });
}
