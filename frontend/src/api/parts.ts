import type { Named, Text } from "./catalogue";

export interface Instance extends Named {
  /** Its own, without those of the instances inside it. */
  variables: string[];
}

export interface Part {
  /** Also that of the variable which counts its instances, if there is one. */
  id: string;
  title: Text;
  min: number;
  within?: string;
  instances: Instance[];
}

export interface Rearranging {
  op: "add-instance" | "copy-instance" | "remove-instance";
  part: string;
  instance?: string;
  /** How many instances were on show. */
  count: number;
  retract?: string[];
  lift_budget?: boolean;
}

export interface BomTotal {
  part: string;
  quantity: string;
  unit: string | null;
  label: Text;
}

export interface BomLine extends BomTotal {
  position: string | null;
  path: string;
}
