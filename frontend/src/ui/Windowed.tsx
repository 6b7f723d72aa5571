import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";

const CHUNK = 12;
const MARGIN = "600px";

/** The heights of each list's chunks. A nested list that comes back must fill the room that it left. */
const measured = new WeakMap<unknown[], number[]>();

interface Props<Item> {
  items: Item[];
  /** A guess, in pixels, that holds the place of an item which has not been shown yet. */
  itemHeight: number;
  /** Render everything, so that the browser's own search and screen readers see it all. */
  whole?: boolean;
  children: (item: Item) => ComponentChildren;
}

/** Renders only the items that are near the screen. They may differ in height, and hold such lists in turn. */
export function Windowed<Item>({ items, itemHeight, whole, children }: Props<Item>) {
  const [heights] = useState(() => measured.get(items) ?? []);
  if (whole) return items.map(children);
  measured.set(items, heights);

  const size = Math.max(CHUNK, Math.ceil(Math.sqrt(items.length) / 2));
  return Array.from({ length: Math.ceil(items.length / size) }, (_, at) => (
    <Chunk
      key={at}
      height={() => heights[at] ?? Math.min(size, items.length - at * size) * itemHeight}
      onMeasure={(height) => (heights[at] = height)}
    >
      {() => items.slice(at * size, (at + 1) * size).map(children)}
    </Chunk>
  ));
}

interface ChunkProps {
  height: () => number;
  onMeasure: (height: number) => void;
  children: () => ComponentChildren;
}

function Chunk({ height, onMeasure, children }: ChunkProps) {
  const element = useRef<HTMLDivElement>(null);
  const [near, setNear] = useState(false);

  useLayoutEffect(() => {
    const chunk = element.current;
    if (!chunk) return;
    const report = (entries: IntersectionObserverEntry[]) => {
      for (const { isIntersecting, boundingClientRect } of entries) {
        if (chunk.hasChildNodes() && boundingClientRect.height) onMeasure(boundingClientRect.height);
        setNear(isIntersecting || chunk.contains(document.activeElement));
      }
    };
    // Without a root of its own, a page in a frame gets no margin.
    const observer = new IntersectionObserver(report, {
      root: document,
      rootMargin: MARGIN,
      scrollMargin: MARGIN,
    });
    observer.observe(chunk);
    // A chunk that stayed only for the focus gets another report when that leaves.
    chunk.addEventListener("focusout", () => {
      observer.unobserve(chunk);
      observer.observe(chunk);
    });
    return () => observer.disconnect();
  }, []);

  return (
    <div ref={element} class="chunk" style={near ? {} : { height: `${height()}px` }}>
      {near && children()}
    </div>
  );
}
