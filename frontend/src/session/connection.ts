import { signal } from "@preact/signals";
import { type Call, isPassing, Problem, request } from "../api/request";

const FIRST_PAUSE = 250;
const LONGEST_PAUSE = 5_000;
const PATIENCE = 60_000;

export const offline = signal(false);

/** Repeats a request until the server answers it. */
export async function insist<Answer>(
  path: string,
  call?: Call,
): Promise<{ answer: Answer; repeated: boolean }> {
  try {
    for (let attempt = 0; ; attempt++) {
      try {
        return { answer: await request<Answer>(path, { timeout: PATIENCE, ...call }), repeated: attempt > 0 };
      } catch (error) {
        if (!isPassing(error)) throw error;
        const problem = error instanceof Problem ? error : null;
        offline.value = problem?.status !== 429;
        const backoff = Math.min(FIRST_PAUSE * 2 ** attempt, LONGEST_PAUSE);
        await pause(Math.max(backoff, 1000 * (problem?.retryAfter ?? 0)));
      }
    }
  } finally {
    offline.value = false;
  }
}

/** Ends early when the network comes back. */
function pause(milliseconds: number): Promise<unknown> {
  const signal = AbortSignal.timeout(milliseconds);
  return new Promise((resolve) => {
    signal.addEventListener("abort", resolve);
    addEventListener("online", resolve, { signal });
  });
}
