import type { Catalogue, Group, Variable } from "../api/catalogue";
import { Structure } from "../parts/structure";

const SMALL = 200;
const LARGE = 1000;

/** A catalogue, indexed. */
export class Product {
  /** Few enough variables to render them all at once. */
  readonly small: boolean;
  /** So many that nothing which grows with their number may happen in a step. */
  readonly large: boolean;
  /** The features that the customer has opened or closed. It is kept here, as rows come and go on scrolling. */
  readonly unfolded = new Map<string, boolean>();
  readonly structure: Structure;
  private readonly variables: Map<string, Variable>;
  private readonly memberships = new Map<string, Group>();
  private readonly branches = new Map<string, Group[]>();

  constructor(readonly catalogue: Catalogue) {
    this.small = catalogue.variables.length <= SMALL;
    this.large = catalogue.variables.length > LARGE;
    this.variables = new Map(catalogue.variables.map((variable) => [variable.id, variable]));
    for (const group of catalogue.groups) {
      for (const member of group.members) this.memberships.set(member, group);
      if (!group.parent) continue;
      const siblings = this.branches.get(group.parent);
      if (siblings) siblings.push(group);
      else this.branches.set(group.parent, [group]);
    }
    this.structure = new Structure(catalogue, (id) => this.isFeature(id));
  }

  /** A choice lost in an upgrade may name a variable that is gone; it then shows by its id. */
  variable(id: string): Variable {
    return this.variables.get(id) ?? { id, type: "choice" };
  }

  /** Whether the page shows a value for it while it is open. All that makes the total or the picture is in sight. */
  proposes(variable: Variable): boolean {
    if (variable.required) return false;
    return (
      variable.default !== undefined ||
      ((this.catalogue.currency !== null || this.catalogue.pictured === true) && !this.large)
    );
  }

  groupOf(member: string): Group | undefined {
    return this.memberships.get(member);
  }

  groupsBelow(feature: string): Group[] {
    return this.branches.get(feature) ?? [];
  }

  isFeature(id: string): boolean {
    return this.branches.has(id) || this.groupOf(id)?.parent !== undefined;
  }

  /** The feature, its parent, and so on up to the root. */
  lineage(feature: string): string[] {
    const line = [];
    for (let at: string | undefined = feature; at; at = this.groupOf(at)?.parent) line.push(at);
    return line;
  }
}
