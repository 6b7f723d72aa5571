/** What all instances of a part have alike is shown, and sold out, as one variable such as `bays.inside`. */

import type { Catalogue, Variable } from "../api/catalogue";
import { translate } from "../locale/language";
import { Structure } from "../parts/structure";

export const unnumbered = (id: string) => id.replace(/\[\d+\](?=\.)/g, "");

/** The catalogue's variables, with one in place of those of all instances. */
export function asWritten(catalogue: Catalogue): Variable[] {
  const structure = new Structure(catalogue, () => false);
  const titles = new Map(catalogue.parts.flatMap((part) => part.instances.map((each) => [each, part.title])));
  const written = new Map<string, Variable>();
  for (const variable of catalogue.variables) {
    const home = structure.homeOf(variable.id);
    const id = home ? unnumbered(variable.id) : variable.id;
    if (!home) written.set(id, variable);
    else if (!written.has(id)) {
      const name = translate(structure.shortened(variable, home).label) || id;
      written.set(id, { ...variable, id, label: { "": `${name} (each ${translate(titles.get(home))})` } });
    }
  }
  return [...written.values()];
}

/** Those, and after them the variables of single instances. */
export const inBothWays = (catalogue: Catalogue) => [
  ...new Set([...asWritten(catalogue), ...catalogue.variables]),
];
