import type { Text } from "./catalogue";

interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface Mark extends Box {
  kind: "image" | "rectangle" | "ellipse" | "line" | "text";
  colour: string | null;
  image?: string;
  label?: Text;
  number?: string;
  unit?: string | null;
  size?: number;
  turned?: boolean;
  measure?: boolean;
}

export interface Scene extends Box {
  stroke: number;
  marks: Mark[];
}
