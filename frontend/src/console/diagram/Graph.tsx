import { useMemo } from "preact/hooks";
import type { Diagram, DiagramEdge, DiagramNode } from "../../api/admin";
import { arrange } from "./arrange";
import { layerName } from "./layers";

const CAPTIONS = 120;
const PADDING = 12;

export type Drawable = Diagram & { nodes: DiagramNode[]; edges: DiagramEdge[] };

/** Nodes and edges. What has died since the start stays as a shadow, so that the rest keeps its place. */
export function Graph({ whole, live, width }: { whole: Drawable; live: Drawable; width: number }) {
  const { rows, spots } = useMemo(() => arrange(whole.nodes, whole.edges), [whole]);
  const pitch = Math.min(56, Math.max(20, (0.7 * width) / rows.length));
  const radius = Math.min(
    5,
    Math.max(1.5, (width - CAPTIONS) / Math.max(...rows.map((row) => row.length)) / 3),
  );
  const alive = new Set(live.nodes.map(({ id }) => id));

  const point = (id: number) => {
    const { row = 0, across = 0.5 } = spots.get(id) ?? {};
    return { x: CAPTIONS + across * (width - CAPTIONS), y: PADDING + row * pitch };
  };
  const curve = ({ source, target }: DiagramEdge) => {
    const [from, to] = [point(source), point(target)];
    // A long edge swings out, to keep clear of the nodes that it passes.
    const swing = Math.min(40, (to.y - from.y - pitch) / 4) * (from.x + to.x < width + CAPTIONS ? -1 : 1);
    const middle = (from.y + to.y) / 2;
    return `M${from.x} ${from.y}C${from.x + swing} ${middle} ${to.x + swing} ${middle} ${to.x} ${to.y}`;
  };
  const asked = ({ kind, layer }: DiagramNode) =>
    layer === null ? (kind === "and" ? "and" : "valid") : layerName(whole.layers[layer]);

  return (
    <svg
      class="graph"
      viewBox={`0 0 ${width} ${2 * PADDING + (rows.length - 1) * pitch}`}
      role="img"
      aria-label="The decision diagram"
    >
      {rows.map((row, at) => (
        <text key={at} y={PADDING + at * pitch}>
          {caption([...new Set(row.map(asked))])}
        </text>
      ))}
      {live !== whole && <path class="dead" d={whole.edges.map(curve).join("")} />}
      {live.edges.map((edge, at) => (
        <path key={at} d={curve(edge)}>
          <title>{edge.label}</title>
        </path>
      ))}
      {whole.nodes.map((node) => (
        <rect
          key={node.id}
          class={alive.has(node.id) ? node.kind : "dead"}
          x={point(node.id).x - radius}
          y={point(node.id).y - radius}
          width={2 * radius}
          height={2 * radius}
          rx={node.kind === "or" ? radius : 1}
        >
          <title>{asked(node)}</title>
        </rect>
      ))}
    </svg>
  );
}

function caption([first = "", ...others]: string[]): string {
  const room = others.length ? 13 : 17;
  return (
    (first.length > room ? `${first.slice(0, room - 1)}…` : first) +
    (others.length ? ` +${others.length}` : "")
  );
}
