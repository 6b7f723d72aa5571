/** Renames the uses of an id. The table that declares it renames the declaration. */

import type { Fields, Json, Path } from "../../../api/drafts";
import { at, fieldsOf, isFields, listOf, mapFields, mapKeys, put, wordOf } from "./json";
import { pathOf, resolve, type Scope, scopeOf, scopeWithin, type Step, valueIds, variablesOf } from "./names";
import { FORMULAS } from "./schema";
import { spelled, type Token, tokensOf } from "./words";

const EQUALITY = new Set(["==", "!=", "=", "<>", "≠"]);
const NAMING = new Set(["down", "across", "tint", "each", "all_different"]);
const PATTERNS = new Set(["sku", "part"]);

/** `table` is where the id is declared, such as `["variables", "top", "values"]`. */
export function withUsesRenamed(document: Fields, table: Path, old: string, id: string): Fields {
  const scope = scopeOf(table);
  const [field, variable] = table.slice(pathOf(scope).length);
  const swap = (word: Json): Json => (Array.isArray(word) ? word.map(swap) : word === old ? id : word);
  const swapKey = (key: string) => (key === old ? id : key);

  if (field === "sections") return inRecords(document, "variables", "section", swap);
  if (field === "parts") return inRecords(document, "variables", "of", swap);
  if (field === "prices") {
    return inShares(document, (name, from) => {
      const path = name.slice(0, name.lastIndexOf(".") + 1);
      return name === path + old && resolve(document, from, path).scope === scope ? path + id : name;
    });
  }
  if (field === "markets") {
    const priced = (value: Json, key = ""): Json =>
      Array.isArray(value)
        ? value.map((each) => priced(each))
        : mapFields(key === "prices" ? mapKeys(value, swapKey) : value, priced);
    return fieldsOf(
      priced(new Renaming(document, { scope: "", variable: "market", value: old }, id).everywhere()),
    );
  }
  if (field !== "variables" && field !== "computed") return document;
  if (variable !== undefined) {
    const within = table.at(-1) === "attributes" ? { attribute: old } : { value: old };
    return new Renaming(document, { scope, variable: String(variable).trim(), ...within }, id).everywhere();
  }
  const renaming = new Renaming(document, { scope, variable: old }, id);
  if (field === "computed") return renaming.everywhere();
  return inShares(renaming.everywhere(), (name, from) => renaming.name(name, from));
}

/** In what percentages are `of`: prices and variables, but never computed values. */
function inShares(document: Fields, change: (name: string, scope: Scope) => string): Fields {
  const inCell = (cell: Json, scope: Scope): Json =>
    Array.isArray(cell) ? cell.map((each) => inCell(each, scope)) : change(wordOf(cell), scope);
  return inRecords(document, "prices", "of", inCell);
}

function inScopes(document: Fields, change: (holder: Fields, scope: Scope) => Json): Fields {
  const parts = mapFields(document.parts, (part, scope) => change(fieldsOf(part), scope));
  return fieldsOf(put(change(document, ""), ["parts"], parts));
}

const mapRecords = (records: Json, change: (record: Json, key: string) => Json) =>
  Array.isArray(records) ? records.map((record) => change(record, "")) : mapFields(records, change);

function inRecords(
  document: Fields,
  table: string,
  field: string,
  change: (value: Json, scope: Scope) => Json,
): Fields {
  return inScopes(document, (holder, scope) => {
    const inRecord = (record: Json) =>
      mapFields(record, (value, name) => (name === field ? change(value, scope) : value));
    return put(holder, [table], mapRecords(holder[table], inRecord));
  });
}

/** A variable, or else its `value` or its `attribute`. */
interface Subject {
  scope: Scope;
  variable: string;
  value?: string;
  attribute?: string;
}

class Renaming {
  constructor(
    private readonly document: Fields,
    private readonly old: Subject,
    private readonly id: string,
  ) {}

  everywhere(): Fields {
    return inScopes(this.document, (holder, scope) =>
      mapFields(holder, (records, field) => {
        if (field === "sku") return this.pattern(records, scope);
        if (!["variables", "computed", "rules", "prices", "bom", "picture", "tests"].includes(field))
          return records;
        return mapRecords(records, (record, key) => this.record(record, scope, key));
      }),
    );
  }

  /** `owner` is the variable whose record it is. */
  private record(record: Json, outer: Scope, owner = ""): Json {
    const { columns, down, across } = fieldsOf(record);
    const inner = scopeWithin(this.document, record, outer);
    return mapFields(record, (value, field) => {
      const scope = field === "each" ? outer : inner;
      const headings = down === undefined ? listOf(columns) : [down];
      if (field === "text" && this.means(wordOf(value), scope)) return this.names(value, scope); // unquoted
      if (FORMULAS.has(field) && typeof value === "string") return this.formula(value, scope);
      if (NAMING.has(field)) return this.names(value, scope);
      if (PATTERNS.has(field)) return this.pattern(value, scope);
      switch (field) {
        case "default":
        case "value":
          return this.cell(value, scope, owner);
        case "columns":
          return down === undefined ? this.names(value, scope) : this.cell(value, scope, wordOf(across));
        case "allow":
        case "forbid":
        case "rows":
          return listOf(value).map((row) =>
            Array.isArray(row)
              ? row.map((cell, column) => this.cell(cell, scope, wordOf(headings[column])))
              : this.cell(row, scope, wordOf(headings[0])),
          );
        case "choices":
          return mapKeys(
            mapFields(value, (cell, name) => this.cell(cell, scope, name)),
            (name) => this.name(name, scope),
          );
      }
      return ["table", "grid", "variants"].includes(field) ? this.record(value, scope) : value;
    });
  }

  private cell(cell: Json, scope: Scope, heading: string): Json {
    if (Array.isArray(cell)) return cell.map((each) => this.cell(each, scope, heading));
    if (isFields(cell)) return this.record(cell, scope, heading);
    return cell === this.old.value && this.means(heading.trim(), scope) ? this.id : cell;
  }

  private names(names: Json, scope: Scope): Json {
    if (Array.isArray(names)) return names.map((each) => this.names(each, scope));
    return typeof names === "string" ? this.name(this.asDeclared(names, scope), scope) : names;
  }

  /** A heading may differ from its variable in letter case. */
  private asDeclared(name: string, scope: Scope): string {
    const alike = name.toLowerCase() === this.old.variable.toLowerCase() && scope === this.old.scope;
    return alike && !resolve(this.document, scope, name).steps.length ? this.old.variable : name;
  }

  private pattern(pattern: Json, scope: Scope): Json {
    if (typeof pattern !== "string") return pattern;
    return pattern.replace(/(?<=\{)[^{}]+(?=\})/g, (name) => this.name(name, scope));
  }

  name(name: string, scope: Scope): string {
    const { steps, rest } = resolve(this.document, scope, name);
    const { value, attribute } = this.old;
    if (value === undefined && attribute === undefined) {
      const step = steps.find((each) => this.isOurs(each));
      return step ? name.slice(0, step.from) + this.id + name.slice(step.from + step.id.length) : name;
    }
    if (!this.isOurs(steps.at(-1))) return name;
    if (value === undefined)
      return rest.split(".").at(-1) === attribute ? name.replace(/[^.]+$/, () => this.id) : name;
    const isSet = at(variablesOf(this.document, this.old.scope), [this.old.variable, "type"]) === "set";
    if (!isSet || !`${rest}.`.startsWith(`${value}.`)) return name;
    return name.slice(0, -rest.length) + this.id + rest.slice(value.length);
  }

  private formula(text: string, scope: Scope): string {
    const tokens = tokensOf(text);
    return tokens.reduceRight((written, { word, from, to }, position) => {
      if (word === undefined) return written;
      const owner = this.ownerOf(tokens, position, scope);
      const ours = word === this.old.value && this.means(owner ?? "", scope);
      const renamed = owner === undefined ? this.name(word, scope) : ours ? this.id : word;
      return renamed === word ? written : written.slice(0, from) + spelled(renamed) + written.slice(to);
    }, text);
  }

  /** The variable of which this word is a value. Beside `==`, a word is a value before it is a variable. */
  private ownerOf(tokens: Token[], position: number, scope: Scope): string | undefined {
    const word = tokens[position]?.word ?? "";
    const sign = (at: number) => tokens[at]?.sign ?? "";
    const has = (at: number) => {
      const step = resolve(this.document, scope, tokens[at]?.word ?? "").steps.at(-1);
      const variable = step && variablesOf(this.document, step.scope)[step.id];
      const ours = word === this.old.value && this.isOurs(step);
      return ours || valueIds(variable).includes(word) ? tokens[at]?.word : undefined;
    };
    if (EQUALITY.has(sign(position - 1))) return has(position - 2);
    let start = position - 1;
    while (start > 0 && ["", ",", "[", "..", "-"].includes(sign(start))) start--;
    if (sign(start) === "in" && (start === position - 1 || sign(start + 1) === "[")) {
      const ranged = sign(position - 1) === ".." || sign(position + 1) === "..";
      return (ranged ? undefined : has(start - (sign(start - 1) === "not" ? 2 : 1))) ?? "";
    }
    if (resolve(this.document, scope, word).steps.length) return undefined;
    if (EQUALITY.has(sign(position + 1))) return has(position + 2);
    if (!["then", "else"].includes(sign(position - 1))) return undefined;
    const opens = (at: number) => sign(at) === "if" || (sign(at) === "(" && sign(at + 1) === "if");
    return has(
      tokens.findLastIndex((each, at) => at < position && EQUALITY.has(each.sign) && opens(at + 1)) - 1,
    );
  }

  private means(name: string, scope: Scope): boolean {
    const { steps, rest } = resolve(this.document, scope, this.asDeclared(name, scope));
    return !rest && this.isOurs(steps.at(-1));
  }

  private isOurs(step?: Step): boolean {
    return step?.scope === this.old.scope && step.id === this.old.variable;
  }
}
