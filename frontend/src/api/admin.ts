import type { Price } from "./session";

export interface Entry {
  slug: string;
  published_version: number | null;
  latest_version: number;
}

export interface Place {
  file: string | null;
  line: number | null;
  column: number | null;
  sheet: string | null;
  cell: string | null;
}

export interface Diagnostic {
  severity: string;
  code: string;
  message: string;
  location: Place | null;
}

export interface Statistics {
  strategy: string;
  bdd: string;
  variables: number;
  rules: number;
  diagrams: number;
  nodes: number;
  edges: number;
  count: string | null;
  stages: Record<string, number>;
  costly_rules: { id: string; location: Place | null; nodes: number }[];
}

export interface Version {
  catalogue: string;
  version: number;
  status: "queued" | "compiling" | "ready" | "failed";
  progress: { stage: string | null; fraction: number } | null;
  diagnostics: Diagnostic[];
  stats: Statistics | null;
  filename: string;
  created_at: string;
  published: boolean;
}

export const isFromEditor = ({ catalogue, filename }: Version) => filename === `${catalogue}.json`;

export interface LinesExcerpt {
  lines: { number: number; text: string }[];
}

export interface SheetExcerpt {
  sheet: string;
  columns: string[];
  rows: { number: number; cells: string[] }[];
}

export interface Diagram {
  live_nodes: number;
  live_edges: number;
  layers: { variables: string[]; width: number }[];
  nodes: DiagramNode[] | null;
  edges: DiagramEdge[] | null;
}

export interface DiagramNode {
  id: number;
  kind: "or" | "and" | "terminal";
  layer: number | null;
}

export interface DiagramEdge {
  source: number;
  target: number;
  label: string;
}

export interface Change<Each> {
  before: Each;
  after: Each;
}

export type ValueChange = "added" | "removed" | "impossible" | "possible" | "forced";

export interface Changes {
  from: number;
  to: number;
  variables: { added: string[]; removed: string[] };
  values: Record<ValueChange, { variable: string; value: string }[]>;
  count: Change<string | null>;
  price: Change<Price | null>;
  prices: ({ kind: string; variable: string | null; value: string | null } & Change<string>)[];
}

export interface AuditEntry {
  at: string;
  actor: string;
  action: string;
  subject: string | null;
  catalogue: string | null;
  version: number | null;
}

export interface Key {
  name: string;
  created_at: string;
  revoked_at: string | null;
  scopes: string[] | null;
}
