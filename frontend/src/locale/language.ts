import { computed, signal } from "@preact/signals";
import type { Named, Text } from "../api/catalogue";
import { recall, remember } from "../session/memory";
import { de } from "./de";
import { en, type Words } from "./en";
import { fr } from "./fr";

const TRANSLATIONS = new Map<string, Words>(Object.entries({ en, de, fr }));

const stem = (tag: string) => tag.toLowerCase().replace(/[-_].*/, "");

const picked = signal(new URLSearchParams(location.search).get("language") ?? recall<string>("language"));

/** The languages that the catalogue on show was written in. */
export const written = signal<string[]>([]);

/** The first of the reader's languages that the catalogue has, or failing those its own first. */
export const language = computed(() => {
  const offered = written.value.length ? written.value : [...TRANSLATIONS.keys()];
  const matches = [picked.value ?? "", ...navigator.languages].flatMap((wish) => [
    ...offered.filter((each) => each === wish),
    ...offered.filter((each) => stem(each) === stem(wish)),
  ]);
  return matches[0] ?? offered[0] ?? "en";
});

/** Texts in the language on show, and else in English. */
export function inLanguage<Texts>(translations: { en: Texts } & Record<string, Texts>) {
  const byCode = new Map(Object.entries(translations));
  return computed(() => byCode.get(stem(language.value)) ?? translations.en);
}

export const words = inLanguage<Words>({ en, de, fr });

export function pickLanguage(tag: string) {
  picked.value = tag;
  remember("language", tag);
}

export function translate(text: Text = {}): string {
  return text[language.value] ?? text[stem(language.value)] ?? text[""] ?? Object.values(text)[0] ?? "";
}

export const nameOf = (named: Named) => translate(named.label) || named.id;

/** As its own speakers write it. An author may use a code that is none. */
export function languageName(tag: string): string {
  try {
    return new Intl.DisplayNames(tag, { type: "language" }).of(tag) ?? tag;
  } catch {
    return tag;
  }
}
