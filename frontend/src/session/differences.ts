import { effect, type ReadonlySignal, signal } from "@preact/signals";
import type { Differences, State } from "../api/session";
import type { Session } from "./session";

export type Weighed = Differences & { of: State };

const NONE: Differences = { differences: {}, over_budget: {}, whole: false };

/** What each option would do to the total. It is asked for after a step, so that no click waits for it. */
export function followDifferences(session: Session): ReadonlySignal<Weighed | undefined> {
  const weighed = signal<Weighed>();
  effect(() => {
    const of = session.state.value;
    if (!of.price || session.product.value.large || session.busy.value || weighed.peek()?.of === of) return;
    const take = (answer: Differences) => {
      if (session.state.peek() === of) weighed.value = { ...answer, of };
    };
    session.ask<Differences>("/differences").then(take, () => take(NONE));
  });
  return weighed;
}
