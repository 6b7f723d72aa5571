import { useEffect } from "preact/hooks";

const STEPS = 400;

/**
 * A frame may reach below the screen, and take the price bar with it. `--lift` is by how much, so that what
 * belongs at the bottom can stay in sight. An observer is the only way for a frame to learn that.
 */
export function useLift() {
  useEffect(() => {
    if (window === parent) return;
    const gauge = document.body.appendChild(
      Object.assign(document.createElement("div"), { className: "gauge" }),
    );
    const observer = new IntersectionObserver(
      (entries) => {
        const seen = entries.at(-1)?.intersectionRect;
        const lift = seen && seen.height > innerHeight / 3 ? innerHeight - seen.bottom : 0;
        document.documentElement.style.setProperty("--lift", `${Math.max(0, Math.floor(lift))}px`);
      },
      { threshold: Array.from({ length: STEPS + 1 }, (_, at) => at / STEPS) },
    );
    observer.observe(gauge);
    return () => {
      observer.disconnect();
      gauge.remove();
    };
  }, []);
}
