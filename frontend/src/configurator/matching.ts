import type { Named } from "../api/catalogue";
import { translate } from "../locale/language";

/** Case and accents do not count. */
export const plain = (text: string) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

export const searchText = ({ id, label, description }: Named) =>
  plain(`${translate(label)} ${id} ${translate(description)}`);

/** Tests a `searchText` for every word of the query. */
export function matcher(query: string): (text: string) => boolean {
  const terms = plain(query).split(/\s+/);
  return (text) => terms.every((term) => text.includes(term));
}
