import { useEffect, useRef, useState } from "preact/hooks";
import { request } from "../api/request";
import type { Scene as Drawn } from "../api/scene";
import { Scene } from "./Scene";

/** A catalogue's picture on the start page. It is asked for when it comes into sight, as the list may be long. */
export function Cover({ slug }: { slug: string }) {
  const place = useRef<HTMLDivElement>(null);
  const [scene, setScene] = useState<Drawn | null>(null);

  useEffect(() => {
    const observer = new IntersectionObserver((entries) => {
      if (!entries.some(({ isIntersecting }) => isIntersecting)) return;
      observer.disconnect();
      request<{ picture: Drawn | null }>(`/catalogues/${encodeURIComponent(slug)}/picture`).then(
        ({ picture }) => setScene(picture),
        () => null, // The card does without.
      );
    });
    if (place.current?.parentElement) observer.observe(place.current.parentElement);
    return () => observer.disconnect();
  }, [slug]);

  return (
    <div ref={place} class="stage">
      {scene && <Scene scene={scene} />}
    </div>
  );
}
