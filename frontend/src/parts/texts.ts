import { inLanguage } from "../locale/language";

const en = {
  add: (title: string) => `Add: ${title}`,
  copy: (name: string) => `Copy ${name}`,
  remove: (name: string) => `Remove ${name}`,
  outOf: (count: number, most: number) => `${count} of up to ${most}`,
  keepCount: (count: number) => `Keep ${count}`,
  bom: "Bill of materials",
  byLevel: "By level",
  rolledUp: "Rolled up",
  part: "Part",
  quantity: "Quantity",
};

const de: typeof en = {
  add: (title) => `${title} hinzufügen`,
  copy: (name) => `${name} kopieren`,
  remove: (name) => `${name} entfernen`,
  outOf: (count, most) => `${count} von höchstens ${most}`,
  keepCount: (count) => `${count} beibehalten`,
  bom: "Stückliste",
  byLevel: "Nach Ebenen",
  rolledUp: "Zusammengefasst",
  part: "Teil",
  quantity: "Menge",
};

const fr: typeof en = {
  add: (title) => `Ajouter : ${title}`,
  copy: (name) => `Dupliquer ${name}`,
  remove: (name) => `Retirer ${name}`,
  outOf: (count, most) => `${count} sur ${most} au plus`,
  keepCount: (count) => `En garder ${count}`,
  bom: "Nomenclature",
  byLevel: "Par niveau",
  rolledUp: "Cumulée",
  part: "Pièce",
  quantity: "Quantité",
};

export const texts = inLanguage({ en, de, fr });
