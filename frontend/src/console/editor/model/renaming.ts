/** Renames the uses of an id. The table that declares it renames the declaration. */

import type { Fields, Json, Path } from "../../../api/drafts";
import { at, fieldsOf, isFields, listOf, mapFields, mapKeys, put, wordOf } from "./json";
import { pathOf, resolve, type Scope, scopeOf, type Step, valueIds, variablesOf } from "./names";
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
  if (field === "prices") return inRecords(document, "prices", "of", swap);
  if (field === "markets") {
    const priced = (value: Json, key = ""): Json =>
      Array.isArray(value)
        ? value.map((each) => priced(each))
        : mapFields(key === "prices" ? mapKeys(value, swapKey) : value, priced);
    return fieldsOf(priced(new Renaming(document, "", "market", old, id).everywhere()));
  }
  if (field !== "variables" && field !== "computed") return document;
  if (variable !== undefined)
    return new Renaming(document, scope, String(variable).trim(), old, id).everywhere();
  return inRecords(new Renaming(document, scope, old, null, id).everywhere(), "prices", "of", swap);
}

function inScopes(document: Fields, change: (holder: Fields, scope: Scope) => Json): Fields {
  const parts = mapFields(document.parts, (part, scope) => change(fieldsOf(part), scope));
  return fieldsOf(put(change(document, ""), ["parts"], parts));
}

const mapRecords = (records: Json, change: (record: Json, key: string) => Json) =>
  Array.isArray(records) ? records.map((record) => change(record, "")) : mapFields(records, change);

function inRecords(document: Fields, table: string, field: string, change: (value: Json) => Json): Fields {
  const inRecord = (record: Json) =>
    mapFields(record, (value, name) => (name === field ? change(value) : value));
  return inScopes(document, (holder) => put(holder, [table], mapRecords(holder[table], inRecord)));
}

/** Of a variable, or of its `value`. */
class Renaming {
  constructor(
    private readonly document: Fields,
    private readonly scope: Scope,
    private readonly variable: string,
    private readonly value: string | null,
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
    const { each, columns, down, across } = fieldsOf(record);
    const part = resolve(this.document, outer, wordOf(each)).steps.at(-1);
    const inner = part ? wordOf(at(variablesOf(this.document, part.scope), [part.id, "of"])) : outer;
    return mapFields(record, (value, field) => {
      const scope = field === "each" ? outer : inner;
      const headings = down === undefined ? listOf(columns) : [down];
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
    return this.value !== null && cell === this.value && this.means(heading.trim(), scope) ? this.id : cell;
  }

  private names(names: Json, scope: Scope): Json {
    if (Array.isArray(names)) return names.map((each) => this.names(each, scope));
    return typeof names === "string" ? this.name(this.asDeclared(names, scope), scope) : names;
  }

  /** A heading may differ from its variable in letter case. */
  private asDeclared(name: string, scope: Scope): string {
    const alike = name.toLowerCase() === this.variable.toLowerCase() && scope === this.scope;
    return alike && !resolve(this.document, scope, name).steps.length ? this.variable : name;
  }

  private pattern(pattern: Json, scope: Scope): Json {
    if (typeof pattern !== "string") return pattern;
    return pattern.replace(/(?<=\{)[^{}]+(?=\})/g, (name) => this.name(name, scope));
  }

  private name(name: string, scope: Scope): string {
    const { steps, rest } = resolve(this.document, scope, name);
    if (this.value === null) {
      const step = steps.find((each) => this.isOurs(each));
      return step ? name.slice(0, step.from) + this.id + name.slice(step.from + step.id.length) : name;
    }
    const isSet = at(variablesOf(this.document, this.scope), [this.variable, "type"]) === "set";
    if (!isSet || !this.isOurs(steps.at(-1)) || !`${rest}.`.startsWith(`${this.value}.`)) return name;
    return name.slice(0, -rest.length) + this.id + rest.slice(this.value.length);
  }

  private formula(text: string, scope: Scope): string {
    const tokens = tokensOf(text);
    return tokens.reduceRight((written, { word, from, to }, position) => {
      if (word === undefined) return written;
      const owner = this.ownerOf(tokens, position, scope);
      const ours = word === this.value && this.means(owner ?? "", scope);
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
      const ours = word === this.value && this.isOurs(step);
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
    return step?.scope === this.scope && step.id === this.variable;
  }
}
