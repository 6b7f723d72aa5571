export const MAY_HAVE_SHEETS = /\.(xlsx|xlsm|ods|csv|tsv|zip)$/i;

export interface ColumnReading {
  column: string;
  heading: string;
  use: string;
  example: string;
}

export interface SheetReading {
  file: string;
  sheet: string;
  kind: string | null;
  reason: string;
  guessed: boolean;
  header: number | null;
  columns: ColumnReading[];
  several: string[] | null;
  blank: string | null;
}

export interface Correction {
  sheet: string;
  kind?: string | null;
  header?: number | null;
  columns?: Record<string, string>;
  blank?: string | null;
  several?: string[] | null;
}

export interface Sheets {
  sheets: SheetReading[];
  corrections: Correction[];
}
