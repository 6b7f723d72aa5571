/** How the fields of a record show as text, in the columns of a table or the inputs of a form. */

import type { Json, Path } from "../../../api/drafts";
import { at, fieldsOf, isFields, listOf, put, wordOf } from "../model/json";
import type { Field } from "../model/schema";
import { textIn, withText } from "../model/texts";

export interface Column {
  title: string;
  hint?: string;
  kind: Field["kind"];
  /** Its place in a row. */
  path: Path;
  keywords?: string[];
  /** An id takes effect only once it is typed out, since its uses are renamed with it. */
  isId?: boolean;
  read: (row: Json) => string;
  write: (row: Json, text: string) => Json;
}

const YES = /^(true|yes|y|x|1|✓|wahr|ja|vrai|oui)$/i;
const NO = /^(|false|no|n|0|-|falsch|nein|faux|non)$/i;

export const isYes = (text: string) => YES.test(text);

/** Several words stand apart by semicolons. One that has a semicolon itself stands in quotes. */
export function cellText(cell: Json): string {
  if (Array.isArray(cell)) return cell.length ? cell.map(cellText).join("; ") : "-";
  if (isFields(cell)) return "On conditions";
  return wordOf(cell).includes(";") ? `"${wordOf(cell)}"` : wordOf(cell);
}

export function wordsIn(text: string): string[] {
  const words = text.match(/\s*"[^"]*;[^"]*"|[^;]+/g) ?? [];
  return words.map((word) => word.trim().replace(/^"(.*;.*)"$/, "$1")).filter(Boolean);
}

export function cellIn(text: string): Json {
  const words = wordsIn(text);
  return words.length > 1 ? words : words[0];
}

/** `keys` are those to show of a map. */
export function columnsOf(field: Field, languages: string[], keys: string[] = []): Column[] {
  const { name, kind, title, hint, keywords } = field;
  const column = (path: Path, read: (value: Json) => string, write: (text: string, value: Json) => Json) => ({
    ...{ title, hint, kind, keywords, path },
    read: (row: Json) => read(at(row, path)),
    write: (row: Json, text: string) => put(row, path, write(text, at(row, path))),
  });

  switch (kind) {
    case "texts":
      return languages.map((language, position) => ({
        ...column(
          [name],
          (text) => textIn(text, language, !position),
          (typed, text) => withText(text, language, !position, typed),
        ),
        title: position ? `${title} (${language})` : title,
      }));
    case "map":
      return keys.map((key) => ({
        ...column([name, key], cellText, (text) => (name === "choices" && text === "-" ? [] : cellIn(text))),
        title: name === "prices" ? `Price (${key})` : key,
      }));
    case "cell":
      // The form has a table for entries on conditions. Here they must not be typed over.
      return [column([name], cellText, (text, cell) => (listOf(cell).some(isFields) ? cell : cellIn(text)))];
    case "words":
      return [column([name], (words) => listOf(words).map(cellText).join("; "), wordsIn)];
    case "flag":
      return [column([name], wordOf, (text) => (YES.test(text) ? "true" : NO.test(text) ? undefined : text))];
    default:
      return [column([name], wordOf, (text) => (text.trim() ? text : undefined))];
  }
}

/** In rem: enough for the heading, and for what these rows hold unless that is long. */
export function widthOf(column: Column, rows: Json[]): number {
  const { kind, title } = column;
  const fitting = (text: string) => 1.5 + text.length * (kind === "formula" || column.isId ? 0.53 : 0.48);
  if (kind === "flag" || kind === "photo") return Math.max(fitting(title), kind === "photo" ? 5.5 : 0);
  const least = kind === "texts" ? 10 : kind === "number" || kind === "map" ? 5.5 : 7.5;
  return Math.max(least, fitting(title), ...rows.map((row) => Math.min(fitting(column.read(row)), 15)));
}

/** The keys that any of the rows has in that map. */
export function keysIn(rows: Json[], field: string): string[] {
  return [...new Set(rows.flatMap((row) => Object.keys(fieldsOf(fieldsOf(row)[field]))))];
}

/** For rows that are lists. They are filled up to `width`, so that no cell slips into another column. */
export function positionColumn(position: number, title: string, width: number): Column {
  const cellsOf = (row: Json) => (Array.isArray(row) ? row : [row ?? ""]);
  return {
    title,
    kind: "cell",
    path: [position],
    read: (row) => cellText(cellsOf(row)[position]),
    write: (row, text) => {
      const cells = cellsOf(row);
      const length = Math.max(width, cells.length, position + 1);
      return Array.from({ length }, (_, at) => (at === position ? cellIn(text) : cells[at]) ?? "");
    },
  };
}
