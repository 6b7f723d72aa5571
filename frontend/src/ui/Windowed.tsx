import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";

const CHUNK = 12;
const MARGIN = "600px";

interface Props<Item> {
  items: Item[];
  /** A guess, in pixels, that holds the place of an item which has not been shown yet. */
  itemHeight: number;
  /** Render everything, so that the browser's own search and screen readers see it all. */
  whole?: boolean;
  children: (item: Item) => ComponentChildren;
}

/** Renders only the items that are near the screen. They may differ in height, and hold such lists in turn. */
export function Windowed<Item>({ items, whole, ...rest }: Props<Item>) {
  if (whole) return <>{items.map(rest.children)}</>;
  const size = Math.max(CHUNK, Math.ceil(Math.sqrt(items.length) / 2));
  const chunks = Array.from({ length: Math.ceil(items.length / size) }, (_, at) => (
    <Chunk key={at} items={items.slice(at * size, (at + 1) * size)} {...rest} />
  ));
  return <>{chunks}</>;
}

function Chunk<Item>({ items, itemHeight, children }: Props<Item>) {
  const element = useRef<HTMLDivElement>(null);
  const [{ near, height }, setSeen] = useState<{ near: boolean; height?: number }>({ near: false });

  useLayoutEffect(() => {
    const chunk = element.current;
    if (!chunk) return;
    const report = (entries: IntersectionObserverEntry[]) => {
      for (const { target, isIntersecting, boundingClientRect } of entries) {
        const near = isIntersecting || target.contains(document.activeElement);
        setSeen((seen) => (seen.near === near ? seen : { near, height: boundingClientRect.height }));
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
    <div
      ref={element}
      class="chunk"
      style={near ? {} : { height: `${height ?? items.length * itemHeight}px` }}
    >
      {near && items.map(children)}
    </div>
  );
}
