/** The words of the rule language, as far as an editor must know them. What a rule means is the server's to say. */

import { plain } from "../../../configurator/matching";

export const KEYWORDS = ["and", "or", "not", "in", "if", "then", "else"];

const QUOTED = String.raw`"(?:[^"\n]|"")*"|'(?:[^'\n]|'')*'|[“„][^“”\n]*[“”]|[‘‚][^‘’\n]*[‘’]`;
const PART = String.raw`(?:[nN]/[aA](?!\w)|[\p{L}\p{N}_]+|${QUOTED})(?:\[\d+\](?=\.))?`;
const TOKEN = new RegExp(String.raw`(${PART}(?:\.${PART})*)|<=>|=>|[=!<>]=|<>|\.\.|\S`, "gu");
const BARE = /^(n\/a|[\p{L}\p{N}_]+(\[\d+\])?)$/u;

export interface Token {
  from: number;
  to: number;
  /** An operator or a keyword, in lower case. Empty for a name. */
  sign: string;
  /** A name or a number, without its quotes. */
  word?: string;
}

export function tokensOf(text: string): Token[] {
  return [...text.matchAll(TOKEN)].map(({ 0: whole, 1: name, index: from }) => {
    const place = { from, to: from + whole.length };
    if (name === undefined || KEYWORDS.includes(name.toLowerCase()))
      return { ...place, sign: whole.toLowerCase() };
    return { ...place, sign: "", word: name.replace(new RegExp(QUOTED, "gu"), unquoted) };
  });
}

const unquoted = (part: string) => part.slice(1, -1).replaceAll(part.charAt(0).repeat(2), part.charAt(0));

export const isNumeral = (word: string) => /^-?\d+(\.\d+)?$/.test(word);

/** As a rule must write it. */
export function spelled(word: string): string {
  if (isNumeral(word)) return word;
  const quoted = (part: string) => `"${part.replaceAll('"', '""')}"`;
  const parts = word.split(".");
  if (KEYWORDS.includes(word.toLowerCase()) || parts.includes("")) return quoted(word);
  return parts.map((part) => (BARE.test(part) ? part : quoted(part))).join(".");
}

/** "Smoked oak" becomes `smoked_oak`, or `smoked_oak_2` if that is taken. */
export function idFrom(name: string, taken: ReadonlySet<string>, fallback: string): string {
  const stem = isNumeral(name.trim())
    ? name.trim()
    : (plain(name)
        .match(/[\p{L}\p{N}]+/gu)
        ?.join("_") ?? fallback);
  let id = stem;
  for (let number = 2; taken.has(id); number++) id = `${stem}_${number}`;
  return id;
}
