import type { Variable } from "../../api/catalogue";
import type { Run } from "../../api/session";

/** A number variable's steps, by their position from 0 to `last`. */
export function scaleOf({ min = "0", max = "0", step = "1" }: Variable) {
  const decimals = Math.max(...[min, step].map((each) => each.split(".")[1]?.length ?? 0));
  const position = (value: string) => Math.round((+value - +min) / +step);
  const value = (at: number) => String(+(+min + at * +step).toFixed(decimals));

  /** The offered position nearest to `at`. A single step into a gap crosses it. */
  function snap(runs: Run[], at: number, from: number): number {
    const nearest = runs.map(([low, high]) => Math.min(Math.max(at, position(low)), position(high)));
    const onward = Math.abs(at - from) === 1 ? nearest.filter((each) => (each - from) * (at - from) > 0) : [];
    return (onward.length ? onward : nearest).sort((a, b) => Math.abs(a - at) - Math.abs(b - at))[0] ?? at;
  }

  return { last: position(max), position, value, snap };
}
