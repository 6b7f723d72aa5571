/** The layouts that an author can ask for. */
export const KINDS: Record<string, string> = {
  options: "Options, one in each row",
  lists: "A list of values in each column",
  variants: "Variants that are on sale",
  surcharges: "Surcharges on combinations",
  allow: "Allowed combinations, every column a choice",
  forbid: "Forbidden combinations",
  matrix: "A compatibility matrix",
  grid: "A price grid",
  guide: "An order guide",
  dependencies: "Rules: requires and excludes",
  shop: "A Shopify or WooCommerce export",
  skip: "Skipped",
};

export const USES: Record<string, string> = {
  choice: "A choice for customers",
  section: "Section",
  category: "Category",
  option: "Option",
  price: "Price",
  sku: "Part number",
  image: "Picture",
  description: "Description",
  available: "Availability",
  default: "Default",
  if: "Condition",
  requires: "Requires",
  excludes: "Excludes",
  message: "Message",
  across: "Marks or prices for this value",
  skip: "Skipped",
};

const COMBINED = ["choice", "price", "sku", "image", "available", "skip"];
const LISTED = ["category", "option", "price", "sku", "image", "description", "requires", "excludes", "skip"];

/** What a column can be in each layout. */
export const USES_IN: Record<string, string[]> = {
  options: ["section", "default", "available", ...LISTED],
  lists: ["choice", "price", "sku", "image", "skip"],
  variants: COMBINED,
  surcharges: COMBINED,
  allow: COMBINED,
  forbid: ["choice", "across", "skip"],
  matrix: ["choice", "across", "skip"],
  grid: ["choice", "across", "skip"],
  guide: ["across", ...LISTED],
  dependencies: ["if", "requires", "excludes", "message", "skip"],
  shop: ["price", "sku", "image", "skip"],
};

export const BLANKS: Record<string, string> = {
  "": "As the sheet suggests",
  any: "Any value",
  none: "No value",
  above: "The same as above",
};

export const capitalised = (word: string) => word.charAt(0).toUpperCase() + word.slice(1).replace("_", " ");
