import { signal } from "@preact/signals";

const read = () => location.hash.split("/").slice(1);

/** The parts of the address after `#/`: `access`, or `catalogues`, a slug, and `edit` or a version and `try`. */
export const route = signal(read());
addEventListener("hashchange", () => (route.value = read()));

export const addressOf = (slug: string, ...rest: (string | number)[]) =>
  ["#/catalogues", slug, ...rest].join("/");
