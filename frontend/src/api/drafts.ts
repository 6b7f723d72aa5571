export type Json = string | null | undefined | Json[] | Fields;

export interface Fields {
  [name: string]: Json;
}

export type Path = (string | number)[];

export interface DraftHeading {
  catalogue: string;
  revision: number;
  base: number | null;
  edited: boolean;
  actor: string;
  saved_at: string;
}

export interface StoredDraft extends DraftHeading {
  document: Fields;
}

export interface Finding {
  severity: "error" | "warning";
  code: string;
  message: string;
  path: Path;
  offset: number | null;
  causes: Path[];
}

export interface Check {
  revision: number;
  status: "ready" | "failed";
  findings: Finding[];
  count: string | null;
}

export const draftPath = (slug: string) => `/catalogues/${encodeURIComponent(slug)}/draft`;
