import type { Part } from "./parts";

/** A text by language. The key "" holds one that was given without a language. */
export type Text = Record<string, string>;

export interface Named {
  id: string;
  label?: Text;
  description?: Text;
}

export interface Value extends Named {
  image?: string;
  swatch?: string;
  price?: string;
}

export interface Variable extends Named {
  type: "choice" | "boolean" | "number" | "text";
  section?: string;
  default?: string;
  abstract?: boolean;
  hidden?: boolean;
  values?: Value[];
  min?: string;
  max?: string;
  step?: string;
  unit?: string;
  unit_price?: string;
  required?: boolean;
  max_length?: number;
  price?: string;
}

export interface Computed extends Named {
  unit?: string;
}

export interface Group extends Named {
  kind: "set" | "mandatory" | "optional" | "alternative" | "or" | "cardinality";
  parent?: string;
  members: string[];
  min: number;
  max: number;
  section?: string;
}

export interface Listing {
  slug: string;
  version: number;
  name: Text;
  description: Text;
}

export interface Catalogue extends Listing {
  languages: string[];
  currency: string | null;
  market: string | null;
  markets: Named[];
  tax: { percent: string; included: boolean } | null;
  discounts: { from: number; percent: string }[];
  pictured?: boolean;
  picture_hosts?: string[];
  sections: Named[];
  variables: Variable[];
  groups: Group[];
  parts: Part[];
  computed: Computed[];
}

export const NOT_APPLICABLE = "n/a";
