import type { DiagramEdge, DiagramNode } from "../../api/admin";

interface Arrangement {
  rows: DiagramNode[][];
  /** `across` runs from 0 to 1. */
  spots: Map<number, { row: number; across: number }>;
}

/** A layer keeps to one row, and shares it only with layers in other branches of an AND node. */
export function arrange(nodes: DiagramNode[], edges: DiagramEdge[]): Arrangement {
  const parents = new Map(nodes.map(({ id }) => [id, new Set<number>()]));
  for (const { source, target } of edges) parents.get(target)?.add(source);

  const rows = rowsOf(nodes, edges);
  const widest = Math.max(...rows.map((row) => row.length));
  const spots: Arrangement["spots"] = new Map();
  rows.forEach((members, row) => {
    // Under the middle of its parents, a node's edges cross the fewest others.
    const pull = ({ id }: DiagramNode) =>
      mean([...(parents.get(id) ?? [])].map((each) => spots.get(each)?.across ?? 0.5));
    const spread = Math.sqrt(members.length / widest);
    members.sort((a, b) => pull(a) - pull(b));
    members.forEach(({ id }, at) =>
      spots.set(id, { row, across: 0.5 + spread * ((at + 0.5) / members.length - 0.5) }),
    );
  });
  return { rows, spots };
}

function rowsOf(nodes: DiagramNode[], edges: DiagramEdge[]): DiagramNode[][] {
  const units = new Map(nodes.map(({ id, layer }) => [id, layer === null ? `node ${id}` : `layer ${layer}`]));
  const above = new Map([...units.values()].map((unit) => [unit, new Set<string>()]));
  for (const { source, target } of edges) above.get(units.get(target) ?? "")?.add(units.get(source) ?? "");

  const depths = new Map<string, number>();
  function depth(unit: string): number {
    if (!depths.has(unit)) {
      depths.set(unit, 0); // Branches may order two layers differently, and the search must still end.
      depths.set(unit, Math.max(-1, ...[...(above.get(unit) ?? [])].map(depth)) + 1);
    }
    return depths.get(unit) ?? 0;
  }

  const rows: DiagramNode[][] = [];
  for (const node of nodes) (rows[depth(units.get(node.id) ?? "")] ??= []).push(node);
  return rows.filter((row) => row.length > 0);
}

const mean = (numbers: number[]) => numbers.reduce((sum, each) => sum + each, 0) / (numbers.length || 1);
