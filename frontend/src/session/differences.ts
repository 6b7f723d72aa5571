import { effect, type ReadonlySignal, signal } from "@preact/signals";
import type { Differences, State } from "../api/session";
import type { Session } from "./session";

/** Those of the step before stay on show for a moment, so that they do not flicker. Then they are `overdue`. */
export type Weighed = Differences & { of: State; overdue?: boolean };

const NONE: Differences = { differences: {}, over_budget: {}, whole: false };
const MOMENT = 250;

const painted = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));

/** What each option would do to the total. It is asked for once a step is on the screen, so no click waits. */
export function followDifferences(session: Session): ReadonlySignal<Weighed | undefined> {
  const weighed = signal<Weighed>();

  async function weigh(of: State) {
    const isCurrent = () => session.state.peek() === of;
    await painted();
    if (!isCurrent()) return;
    const timer = setTimeout(() => {
      if (weighed.value && isCurrent()) weighed.value = { ...weighed.value, overdue: true };
    }, MOMENT);
    const answer = await session.ask<Differences>("/differences").catch(() => NONE);
    clearTimeout(timer);
    if (isCurrent()) weighed.value = { ...answer, of };
  }

  effect(() => {
    const of = session.state.value;
    if (of.price && !session.product.value.large && !session.busy.value && weighed.peek()?.of !== of)
      void weigh(of);
  });
  return weighed;
}
