/** A text is a string, or one for each language. The first of a draft's languages also shows plain strings. */

import type { Fields, Json } from "../../../api/drafts";
import { fieldsOf, isFields, put, wordOf } from "./json";

const TEXTS = new Set(["name", "label", "description", "message"]);

const found = new WeakMap<object, string[]>();

/** The first is "" while the catalogue's own name has no language. */
export function languagesOf(document: Fields): string[] {
  const named = Object.keys(fieldsOf(document.name));
  const first = named.includes("") ? "" : (named[0] ?? "");
  return [...new Set([first, ...within(document).filter(Boolean)])];
}

/** `byId` is for options and the like, one of which may well be called `label`. */
function within(value: Json, byId = false): string[] {
  if (typeof value !== "object" || !value) return [];
  let languages = found.get(value);
  if (!languages) {
    const inner = Object.entries(value).flatMap(([key, item]) =>
      TEXTS.has(key) && !byId
        ? Object.keys(fieldsOf(item))
        : within(item, !byId && ["variables", "computed", "parts", "markets"].includes(key)),
    );
    found.set(value, (languages = [...new Set(inner)]));
  }
  return languages;
}

export function textIn(text: Json, language: string, first: boolean): string {
  const written = isFields(text) ? text : { "": text };
  return wordOf(written[language] ?? (first ? written[""] : ""));
}

export function withText(text: Json, language: string, first: boolean, typed: string): Json {
  const written = isFields(text) ? text : text ? { "": text } : {};
  const key = first && !(language in written) && ("" in written || !text) ? "" : language;
  const next = fieldsOf(put(written, [key], typed || undefined));
  return Object.keys(next).some(Boolean) ? next : next[""];
}

/** In the first language, or else in any. */
export const anyText = (text: Json, language = "") =>
  textIn(text, language, true) || wordOf(Object.values(fieldsOf(text))[0]);
