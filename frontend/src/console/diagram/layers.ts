import type { Diagram } from "../../api/admin";

/** The API names only the author's variables. A layer without one holds a charge, or a helper of a rule. */
export const layerName = (layer?: Diagram["layers"][number]) => layer?.variables[0] ?? "(derived)";
