import type { Diagram } from "../../api/admin";

/** A layer without a variable or a charge holds a helper of a rule. */
export const layerName = (layer?: Diagram["layers"][number]) => layer?.variables[0] ?? "(derived)";
