import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Diagram } from "../../api/admin";
import { number } from "../../locale/numbers";
import { type Drawable, Graph } from "./Graph";
import { Widths } from "./Widths";

const isDrawable = (diagram: Diagram): diagram is Drawable => diagram.nodes !== null;

/** A small diagram node by node, and a large one as its width by layer. */
export function Picture({ whole, live = whole }: { whole: Diagram; live?: Diagram }) {
  const [figure, width] = useWidth();
  const share = (now: number, all: number) =>
    now === all ? number(all) : `${number(now)} of ${number(all)}`;
  return (
    <figure ref={figure} class="diagram">
      {isDrawable(whole) && isDrawable(live) ? (
        width > 0 && <Graph whole={whole} live={live} width={width} />
      ) : (
        <Widths whole={whole} live={live} />
      )}
      <figcaption>
        {share(live.live_nodes, whole.live_nodes)} nodes, {share(live.live_edges, whole.live_edges)} edges
      </figcaption>
    </figure>
  );
}

/** A graph is laid out for the room that it has. Scaled down to a phone, its captions could not be read. */
function useWidth() {
  const element = useRef<HTMLElement>(null);
  const [width, setWidth] = useState(0);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(() => setWidth(element.current?.clientWidth ?? 0));
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, []);
  return [element, width] as const;
}
