/** The native format's JSON Schema, read as what to show. A field that the format gains needs no code here. */

interface Node {
  $ref?: string;
  type?: string | string[];
  enum?: string[];
  anyOf?: Node[];
  items?: Node;
  additionalProperties?: Node | boolean;
  properties?: Record<string, Node>;
  required?: string[];
  description?: string;
  $defs?: Record<string, Node>;
}

/** `words` is a list of words, `cell` one word or several, and `map` a word for each of some keys. */
type Flat = "word" | "formula" | "number" | "texts" | "flag" | "keyword" | "photo" | "cell" | "words" | "map";
type Nested = "record" | "list" | "dictionary" | "rows";

export interface Field {
  name: string;
  title: string;
  hint: string;
  kind: Flat | Nested;
  required: boolean;
  keywords?: string[];
  /** The kind of record that it holds. */
  record?: string;
}

/** Where they hold a word. A table has `rows` and `columns` too. */
export const FORMULAS = new Set("rule when formula quantity x y width height rows columns text".split(" "));

const TITLES = new Map(
  Object.entries({
    label: "Name",
    image: "Photo",
    swatch: "Colour",
    sku: "Article no.",
    when: "Only when",
    tax: "Tax in %",
    each: "For each",
    unit_price: "Price per unit",
    max_length: "Most characters",
    variables: "Options",
    bom: "Bill of materials",
    computed: "Computed values",
    picture: "Picture layers",
    message: "Message to customers",
  }),
);

export const titleOf = (name: string) =>
  TITLES.get(name) ?? name.charAt(0).toUpperCase() + name.slice(1).replaceAll("_", " ");

export const isNested = ({ kind }: Field) => ["record", "list", "dictionary", "rows"].includes(kind);

export class Schema {
  constructor(private readonly root: Node) {}

  /** Of a kind of record, or without one of the catalogue. */
  fields(record?: string): Field[] {
    const defined = record ? this.root.$defs?.[record] : this.root;
    const { properties = {}, required = [] } = defined?.anyOf?.[0] ?? defined ?? {};
    return Object.entries(properties)
      .filter(([name]) => name !== "$schema")
      .map(([name, node]) => ({
        name,
        title: titleOf(name),
        hint: node.description ?? "",
        required: required.includes(name),
        ...shapeOf(name, node),
      }));
  }

  field(record: string | undefined, name: string): Field | undefined {
    return this.fields(record).find((field) => field.name === name);
  }
}

const referenceOf = (node?: Node | boolean) =>
  typeof node === "object" ? node.$ref?.split("/").at(-1) : undefined;

function recordOf(node?: Node | boolean) {
  const name = referenceOf(node);
  return name && !["word", "texts", "cell"].includes(name) ? name : undefined;
}

function shapeOf(name: string, node: Node): Pick<Field, "kind" | "keywords" | "record"> {
  const reference = referenceOf(node);
  if (node.enum) return { kind: "keyword", keywords: node.enum };
  if (reference === "texts" || reference === "cell") return { kind: reference };
  if (reference === "word")
    return { kind: name === "image" ? "photo" : FORMULAS.has(name) ? "formula" : "word" };
  if (reference) return { kind: "record", record: reference };
  if (node.type === "boolean") return { kind: "flag" };
  if (node.type === "object") {
    const record = recordOf(node.additionalProperties);
    return { kind: record ? "dictionary" : "map", record };
  }
  if (node.type === "array") {
    const record = recordOf(node.items);
    return { kind: record ? "list" : referenceOf(node.items) ? "words" : "rows", record };
  }
  return { kind: node.anyOf ? "cell" : "number" };
}
