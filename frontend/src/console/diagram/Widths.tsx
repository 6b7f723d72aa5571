import type { Diagram } from "../../api/admin";
import { number } from "../../locale/numbers";
import { layerName } from "./layers";

const MOST_BARS = 180;
const HEIGHT = 100;

/** The nodes in each layer. With more layers than bars, a bar stands for the widest of several. */
export function Widths({ whole, live }: { whole: Diagram; live: Diagram }) {
  const span = Math.ceil(whole.layers.length / MOST_BARS) || 1;
  const [before, now] = [peaks(whole, span), peaks(live, span)];
  const widest = Math.max(1, ...before.map(({ width }) => width));
  const bar = (width: number, at: number) => {
    const height = width && Math.max(1, (HEIGHT * width) / widest);
    return { x: at + 0.1, y: HEIGHT - height, width: 0.8, height };
  };

  return (
    <>
      <svg
        class="widths"
        viewBox={`0 0 ${before.length} ${HEIGHT}`}
        preserveAspectRatio="none"
        role="img"
        aria-label="The diagram's width by layer"
      >
        {live !== whole &&
          before.map(({ width }, at) => <rect key={-1 - at} class="dead" {...bar(width, at)} />)}
        {now.map((layer, at) => (
          <rect key={at} {...bar(layer.width, at)}>
            <title>{`${layerName(layer)}: ${number(layer.width)}`}</title>
          </rect>
        ))}
      </svg>
      <p class="hint">
        Width by layer: {number(whole.layers.length)} layers. The widest,{" "}
        {layerName(before.find(({ width }) => width === widest))}, has {number(widest)} nodes.
      </p>
    </>
  );
}

function peaks({ layers }: Diagram, span: number): Diagram["layers"] {
  return Array.from({ length: Math.ceil(layers.length / span) }, (_, at) =>
    layers
      .slice(at * span, (at + 1) * span)
      .reduce((peak, layer) => (layer.width > peak.width ? layer : peak)),
  );
}
