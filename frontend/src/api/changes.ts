import type { Changes } from "./admin";
import type { Text } from "./catalogue";

export interface CitedRule {
  id: string;
  text: string;
  message: Text;
  implicit: boolean;
}

export interface MissingProducts {
  any: boolean | null;
  count: string | null;
  examples: Record<string, string>[];
}

export interface Edit {
  path: string[];
  before: string | null;
  after: string | null;
}

interface Refused {
  checked: number;
  refused: number;
}

/** An uploaded artifact has no rules to compare, and gives `null` for the first four. */
export interface Review extends Changes {
  rules: {
    added: CitedRule[];
    removed: CitedRule[];
    changed: { before: CitedRule; after: CitedRule }[];
  } | null;
  formulas: Record<"added" | "removed" | "changed", { kind: string; id: string }[]> | null;
  products: { same: boolean | null; lost: MissingProducts; gained: MissingProducts } | null;
  edits: Edit[] | null;
  sessions: Refused | null;
  orders: (Refused & { references: string[]; days: number }) | null;
}
