import type { Text } from "./catalogue";
import type { BomLine, BomTotal, Rearranging } from "./parts";
import type { Scene } from "./scene";

export type Choice =
  | { op: "assign"; variable: string; value: string; completed?: boolean }
  | { op: "remove"; variable: string; values: string[] }
  | { op: "budget"; max_price: string };

export type Strategy = "defaults" | "cheapest" | "random";

export type Action =
  | { op: "assign"; variable: string; value: string; retract?: string[]; lift_budget?: boolean }
  | { op: "remove"; variable: string; values: string[] }
  | { op: "retract"; variable: string }
  | { op: "budget"; max_price: string | null; retract?: string[] }
  | Rearranging
  | { op: "complete"; strategy: Strategy }
  | { op: "undo" | "redo" | "reset" | "upgrade" };

/** The first and the last of consecutive steps. */
export type Run = [string, string];

export interface Price {
  currency: string;
  min: string;
  max: string;
  exact: boolean;
}

type ByVariable<Each> = Record<string, Each>;

export interface State {
  id: string;
  revision: number;
  catalogue: string;
  version: number;
  market?: string;
  choices: Choice[];
  domains: ByVariable<string[]>;
  ranges: ByVariable<Run[]>;
  count: string | null;
  entailed: boolean;
  complete: boolean;
  can_undo: boolean;
  can_redo: boolean;
  price: Price | null;
  proposal?: { total: string | null; computed?: ByVariable<string> };
  defaults?: ByVariable<string>;
  alternatives?: ByVariable<string[]>;
  alternative_ranges?: ByVariable<Run[]>;
  switches?: ByVariable<string | null>;
  picture?: Scene | null;
  lost?: Choice[];
  /** The required variables that are still open. */
  required?: string[];
  computed?: ByVariable<{ min: string; max: string; exact: boolean } | null>;
  texts?: ByVariable<{ applies: boolean | null }>;
}

export interface Repair {
  retract: string[];
  budget: boolean;
}

export interface Differences {
  differences: ByVariable<Record<string, string>>;
  over_budget: ByVariable<Record<string, string>>;
  whole: boolean;
}

export interface Fact {
  variable: string;
  values: string[];
  ranges: Run[];
}

export interface Facts {
  of: Fact[];
  any: boolean;
}

export interface Gist {
  kind: "demand" | "applies" | "different" | "combination";
  given: Facts;
  then: Facts;
  variables: string[];
}

export interface CitedRule {
  id: string;
  messages: Text;
  gist?: Gist[];
}

export interface Explanation {
  choices: Choice[];
  rules: CitedRule[];
  repairs: Repair[];
}

export interface Summary {
  picture?: Scene | null;
  complete: boolean;
  values: { variable: string; value: string; origin: Origin; sku: string | null }[];
  lines: {
    kind: "base" | "value" | "charge";
    variable: string | null;
    id: string | null;
    label: Text;
    sku: string | null;
    amount: string;
  }[];
  computed: ByVariable<string>;
  bom: BomLine[];
  bom_totals: BomTotal[];
  sku: string | null;
  currency: string | null;
  total: string | null;
}

type Origin = "chosen" | "completed" | "forced" | "default";

export const variablesOf = (choices: Choice[]) =>
  choices.flatMap((each) => (each.op === "budget" ? [] : each.variable));
