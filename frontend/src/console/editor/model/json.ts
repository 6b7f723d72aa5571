/** Reads and rewrites a document without changing it. A draft may be wrong, so no shape is taken for granted. */

import type { Fields, Json, Path } from "../../../api/drafts";

const NO_FIELDS: Fields = {};
const NO_ITEMS: Json[] = [];

export const isFields = (value: Json): value is Fields =>
  typeof value === "object" && value !== null && !Array.isArray(value);
export const fieldsOf = (value: Json) => (isFields(value) ? value : NO_FIELDS);
export const listOf = (value: Json) => (Array.isArray(value) ? value : NO_ITEMS);
export const wordOf = (value: Json) => (typeof value === "string" ? value : "");

export const startsWith = (path: Path, start: Path) => start.every((key, at) => path[at] === key);

export const same = (left: Json, right: Json) =>
  left === right || JSON.stringify(left) === JSON.stringify(right);

export function at(value: Json, path: Path): Json {
  for (const key of path) {
    if (typeof key === "number") value = listOf(value)[key];
    else value = Object.hasOwn(fieldsOf(value), key) ? fieldsOf(value)[key] : undefined;
  }
  return value;
}

/** `undefined` takes the field or the item away. */
export function put(value: Json, [key, ...rest]: Path, item: Json): Json {
  if (key === undefined) return item;
  const inner = put(at(value, [key]), rest, item);
  if (typeof key === "number")
    return listOf(value).toSpliced(key, 1, ...(inner === undefined ? [] : [inner]));
  const fields = Object.entries({ ...fieldsOf(value), [key]: inner });
  return Object.fromEntries(fields.filter(([, each]) => each !== undefined));
}

export const mapFields = (value: Json, change: (item: Json, key: string) => Json): Json =>
  isFields(value)
    ? Object.fromEntries(Object.entries(value).map(([key, item]) => [key, change(item, key)]))
    : value;

export const mapKeys = (value: Json, change: (key: string) => string): Json =>
  isFields(value)
    ? Object.fromEntries(Object.entries(value).map(([key, item]) => [change(key), item]))
    : value;

/** JavaScript moves keys that are whole numbers to the front. With a space, which the reader drops, they stay. */
export const keyFor = (id: string) => (/^\d+$/.test(id) ? `${id} ` : id);

export function moved<Item>(items: Item[], from: number, to: number): Item[] {
  if (to < 0 || to >= items.length) return items;
  return items.toSpliced(from, 1).toSpliced(to, 0, ...items.slice(from, from + 1));
}

/** The places to overwrite, so that a keystroke does not send every photo again. */
export function edits(before: Json, after: Json, path: Path = []): { path: Path; value: Json }[] {
  if (before === after) return [];
  if (Array.isArray(before) && Array.isArray(after) && before.length === after.length) {
    return after.flatMap((item, key) =>
      item === before[key] ? [] : edits(before[key], item, [...path, key]),
    );
  }
  if (isFields(before) && isFields(after) && startsWith(Object.keys(after), Object.keys(before))) {
    return Object.entries(after).flatMap(([key, item]) => edits(at(before, [key]), item, [...path, key]));
  }
  return [{ path, value: after }];
}
