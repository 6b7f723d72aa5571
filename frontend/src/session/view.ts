import { type Group, NOT_APPLICABLE, type Variable } from "../api/catalogue";
import type { Action, Run, State } from "../api/session";
import type { Product } from "./product";

export type Standing = "open" | "chosen" | "completed" | "forced" | "default" | "ruledOut" | "blocked";

export const isTaken = (standing: Standing) => ["chosen", "completed", "forced"].includes(standing);

/** The server's last answer, with every delta so far merged into `domains` and `ranges`. */
export interface Known {
  product: Product;
  state: State;
  domains: Map<string, string[]>;
  ranges: Map<string, Run[]>;
}

/** Ids are the author's, and `constructor` is a fine name for a variable. */
export function own<Each>(record: Record<string, Each> | undefined, id: string): Each | undefined {
  return record && Object.hasOwn(record, id) ? record[id] : undefined;
}

/** How each value stands. Actions that are still on their way already show as choices. */
export class View {
  readonly product: Product;
  readonly state: State;
  readonly assigned = new Map<string, { value: string; completed?: boolean }>();
  private readonly removed = new Map<string, string[]>();
  /** The variables whose domain is narrowed by an assignment of their own. */
  private readonly answered: Set<string>;
  /** The groups in which a member, or something below one, is assigned true. */
  private readonly decided = new Set<Group | undefined>();
  /** Whether a completion made some of the choices. */
  readonly filledIn: boolean;

  constructor(
    private readonly known: Known,
    waiting: Action[],
  ) {
    ({ product: this.product, state: this.state } = known);
    for (const choice of this.state.choices) this.note(choice);
    this.filledIn = [...this.assigned.values()].some(({ completed }) => completed);
    this.answered = new Set(this.assigned.keys());
    for (const [id, { value }] of this.assigned) {
      if (value === "true")
        for (const each of this.product.lineage(id)) this.decided.add(this.product.groupOf(each));
    }
    for (const action of waiting) if (!this.looksRefused(action)) this.note(action);
  }

  standing(variable: Variable, value: string): Standing {
    const { id } = variable;
    const assigned = this.assigned.get(id);
    if (assigned?.value === value) return assigned.completed ? "completed" : "chosen";
    const declined = variable.type === "boolean" && assigned?.value === "false" && !assigned.completed;
    if (declined || this.ruledOut(id).includes(value)) return "ruledOut";
    if (!this.reachable(id, value)) return "blocked";
    return this.settled(variable, value) ?? "open";
  }

  /** The value that a variable has for now: assigned, the only one left, or else its default. */
  current(variable: Variable): string | undefined {
    return this.assigned.get(variable.id)?.value ?? this.forced(variable.id) ?? this.proposed(variable);
  }

  ruledOut(id: string): string[] {
    return this.removed.get(id) ?? [];
  }

  /** The steps that a number can be set to, whatever it is now. */
  runs(id: string): Run[] | undefined {
    const alternatives = own(this.state.alternative_ranges, id);
    return alternatives ?? (this.answered.has(id) ? undefined : this.known.ranges.get(id));
  }

  /** The choices that taking a feature replaces unasked: its rivals, and what was filled in below it. */
  displacedBy(feature: string): string[] {
    const group = this.product.groupOf(feature);
    const rivals = new Set(group?.kind === "alternative" ? group.members : []);
    return [...this.assigned].flatMap(([id, { value, completed }]) => {
      if (id === feature || !(completed ?? value === "true")) return [];
      const lineage = this.product.lineage(id);
      const displaced = lineage.includes(feature) ? completed : lineage.some((each) => rivals.has(each));
      return displaced ? [id] : [];
    });
  }

  private settled(variable: Variable, value: string): Standing | undefined {
    if (this.assigned.has(variable.id)) return undefined;
    if (this.forced(variable.id) === value) {
      if (this.answered.has(variable.id)) return undefined;
      return this.onlyFollows(variable.id) ? "completed" : "forced";
    }
    return this.proposed(variable) === value ? "default" : undefined;
  }

  /** Whether a variable is down to one value only because of what was filled in. */
  private onlyFollows(id: string): boolean {
    const { alternatives, alternative_ranges } = this.state;
    const open = [...(own(alternatives, id) ?? []), ...(own(alternative_ranges, id) ?? []).flat()];
    return new Set(open).size > 1;
  }

  /** Without hints, nothing is known of a change of mind: it is offered, and explained if it is refused. */
  private reachable(id: string, value: string): boolean {
    if (this.known.domains.get(id)?.includes(value)) return true;
    if (this.runs(id)?.some(([low, high]) => +low <= +value && +value <= +high)) return true;
    const { switches, alternatives } = this.state;
    if (value === "true" && own(switches, id) !== undefined) return true;
    if (alternatives) return own(alternatives, id)?.includes(value) ?? false;
    if (this.filledIn) return true;
    const group = this.product.groupOf(id);
    return (
      this.answered.has(id) || (value === "true" && group?.kind === "alternative" && this.decided.has(group))
    );
  }

  private forced(id: string): string | undefined {
    const left = [...(this.known.domains.get(id) ?? []), ...(this.known.ranges.get(id) ?? []).flat()];
    return left.every((value) => value === left[0]) ? left[0] : undefined;
  }

  private proposed(variable: Variable): string | undefined {
    const { id, default: wish } = variable;
    if (!this.product.proposes(variable)) return undefined;
    const proposal = own(this.state.defaults, id) ?? wish;
    return proposal && proposal !== NOT_APPLICABLE && this.reachable(id, proposal) ? proposal : undefined;
  }

  private looksRefused(action: Action): boolean {
    if (action.op !== "assign" || action.retract?.length || action.lift_budget) return false;
    return !this.reachable(action.variable, action.value);
  }

  private note(action: Action) {
    switch (action.op) {
      case "assign":
        for (const id of [...(action.retract ?? []), action.variable])
          this.note({ op: "retract", variable: id });
        this.assigned.set(action.variable, action);
        break;
      case "remove":
        this.removed.set(action.variable, [...this.ruledOut(action.variable), ...action.values]);
        break;
      case "retract":
        this.assigned.delete(action.variable);
        this.removed.delete(action.variable);
    }
  }
}
