import type { Group, Named, Variable } from "../api/catalogue";
import type { Instance, Part } from "../api/parts";
import type { Product } from "../session/product";

const MOST_SECTIONS = 40;

export type Item = Variable | Group | Part;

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
  const place = (item: Item, section?: string) => (authored.get(section ?? "") ?? general).items.push(item);
  const grown: Section[] = [];

  for (const variable of variables) {
    if (variable.hidden) continue;
    if (product.isFeature(variable.id) && !product.groupOf(variable.id)) {
      for (const section of sectionsOfTree(product, variable.id)) {
        if (section.heading) grown.push(section);
        else section.items.forEach((item) => place(item));
      }
    } else itemsAt(product, variable).forEach((item) => place(item, variable.section));
  }
  return [...authored.values(), ...grown, general].filter(({ items }) => items.length > 0);
}

/** What an instance's card shows, under labels that leave out the name of the instance. */
export function contentsOf(product: Product, instance: Instance): Item[] {
  const variables = product.structure.idsIn(instance).map((id) => product.variable(id));
  return variables
    .flatMap((variable) => (variable.hidden ? [] : itemsAt(product, variable, instance)))
    .map((item) => ("instances" in item ? item : product.structure.shortened(item, instance)));
}

/** A part or a set stands where its first variable would. */
function itemsAt(product: Product, variable: Variable, within?: Instance): Item[] {
  const part = product.structure.beginningAt(variable.id, within);
  if (part || product.structure.homeOf(variable.id) !== within) return part ? [part] : [];
  const group = product.groupOf(variable.id);
  if (!group) return [variable];
  return !group.parent && group.members[0] === variable.id ? [group] : [];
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
