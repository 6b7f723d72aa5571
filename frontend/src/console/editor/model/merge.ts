import type { Fields, Json, Path } from "../../../api/drafts";
import { at, fieldsOf, isFields, same, wordOf } from "./json";

export interface Clash {
  path: Path;
  mine: Json;
  theirs: Json;
}

/** Joins two people's changes to `base`. Where both changed one place, `winner` has it, and the clash is told. */
export function merge(base: Fields, mine: Fields, theirs: Fields, winner: "mine" | "theirs") {
  const clashes: Clash[] = [];

  function join(base: Json, mine: Json, theirs: Json, path: Path): Json {
    if (same(base, mine)) return theirs;
    if (same(base, theirs) || same(mine, theirs)) return mine;
    if (isFields(mine) && isFields(theirs)) {
      const keys = order(Object.keys(fieldsOf(base)), Object.keys(mine), Object.keys(theirs));
      const joined = keys.map((key) => [
        key,
        join(at(base, [key]), at(mine, [key]), at(theirs, [key]), [...path, key]),
      ]);
      return Object.fromEntries(joined.filter(([, value]) => value !== undefined)) as Fields;
    }
    if (Array.isArray(mine) && Array.isArray(theirs) && (Array.isArray(base) || base === undefined)) {
      const [was, ours, others] = [base ?? [], mine, theirs].map((items) => byKey(items, base ?? []));
      if (was && ours && others) {
        return order([...was.keys()], [...ours.keys()], [...others.keys()])
          .map((key, position) => join(was.get(key), ours.get(key), others.get(key), [...path, position]))
          .filter((item) => item !== undefined);
      }
    }
    clashes.push({ path, mine, theirs });
    return winner === "mine" ? mine : theirs;
  }

  return { document: fieldsOf(join(base, mine, theirs, [])), clashes };
}

/** Every key, in the order of the side that has moved some. */
function order(base: string[], mine: string[], theirs: string[]): string[] {
  const [old, kept] = [new Set(base), new Set(mine)];
  const unmoved = same(
    mine.filter((key) => old.has(key)),
    base.filter((key) => kept.has(key)),
  );
  return [...new Set(unmoved ? [...theirs, ...mine] : [...mine, ...theirs])];
}

/** An item is known by its id, or else by what it says. One that was edited in place stays the same item. */
function byKey(items: Json[], base: Json[]): Map<string, Json> | null {
  const keyOf = (item: Json) => wordOf(fieldsOf(item).id) || JSON.stringify(item);
  const [before, after] = [base.map(keyOf), items.map(keyOf)];
  const [old, kept] = [new Set(before), new Set(after)];
  const keys = after.map((key, position) => {
    const replaced = before[position];
    return !old.has(key) && replaced !== undefined && !kept.has(replaced) ? replaced : key;
  });
  const keyed = new Map(keys.map((key, position) => [key, items[position]]));
  return keyed.size === items.length ? keyed : null;
}
