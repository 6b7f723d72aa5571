import type { Diagram } from "../../api/admin";
import { number } from "../../locale/numbers";
import { type Drawable, Graph } from "./Graph";
import { Widths } from "./Widths";

const isDrawable = (diagram: Diagram): diagram is Drawable => diagram.nodes !== null;

/** A small diagram node by node, and a large one as its width by layer. */
export function Picture({ whole, live = whole, width }: { whole: Diagram; live?: Diagram; width: number }) {
  const share = (now: number, all: number) =>
    now === all ? number(all) : `${number(now)} of ${number(all)}`;
  return (
    <figure class="diagram">
      {isDrawable(whole) && isDrawable(live) ? (
        <Graph whole={whole} live={live} width={width} />
      ) : (
        <Widths whole={whole} live={live} />
      )}
      <figcaption>
        {share(live.live_nodes, whole.live_nodes)} nodes, {share(live.live_edges, whole.live_edges)} edges
      </figcaption>
    </figure>
  );
}
