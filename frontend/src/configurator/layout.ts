import type { Group, Named, Variable } from "../api/catalogue";
import type { Product } from "../session/product";

const MOST_SECTIONS = 40;

export type Item = Variable | Group;

export interface Section {
  /** Missing for the items that belong to no section. */
  heading?: Named;
  items: Item[];
}

/** The author's sections, and then those that a feature tree falls into. */
export function sectionsOf(product: Product): Section[] {
  const { sections, variables } = product.catalogue;
  const general: Section = { items: [] };
  const authored = new Map(
    sections.map((heading): [string, Section] => [heading.id, { heading, items: [] }]),
  );
  const place = (item: Item) => (authored.get(item.section ?? "") ?? general).items.push(item);
  const grown: Section[] = [];

  for (const variable of variables) {
    if (variable.hidden) continue;
    const group = product.groupOf(variable.id);
    if (group) {
      if (!group.parent && group.members[0] === variable.id) place(group);
    } else if (product.isFeature(variable.id)) {
      for (const section of sectionsOfTree(product, variable.id)) {
        if (section.heading) grown.push(section);
        else section.items.forEach(place);
      }
    } else place(variable);
  }
  return [...authored.values(), ...grown, general].filter(({ items }) => items.length > 0);
}

/** Where the tree first forks, each branch is a section, unless they are too many or depend on each other. */
function sectionsOfTree(product: Product, root: string): Section[] {
  const groups = firstFork(product, root);
  const members = new Set(groups.flatMap((group) => group.members));
  const independent = groups.every(({ kind }) => kind === "mandatory" || kind === "optional");
  if (!independent || members.size > MOST_SECTIONS) return [{ items: groups }];

  const inOrder = product.catalogue.variables.filter(({ id }) => members.has(id));
  return inOrder.map((feature) => {
    const below = product.groupsBelow(feature.id);
    if (below.length === 0) return { items: [feature] };
    return { heading: feature, items: product.groupOf(feature.id)?.kind === "mandatory" ? below : [feature] };
  });
}

function firstFork(product: Product, root: string): Group[] {
  for (let groups = product.groupsBelow(root); ;) {
    const [only, ...others] = groups.flatMap(({ members }) => members);
    const below = only && !others.length && groups[0]?.kind === "mandatory" ? product.groupsBelow(only) : [];
    if (below.length === 0) return groups;
    groups = below;
  }
}
