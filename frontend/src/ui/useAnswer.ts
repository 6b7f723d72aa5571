import { useEffect, useState } from "preact/hooks";

interface Outcome<Answer> {
  answer?: Answer;
  error?: Error;
}

/** Asks again whenever `inputs` change. The last answer stays on show until the next one has come. */
export function useAnswer<Answer>(ask: () => Promise<Answer>, inputs: unknown[]): Outcome<Answer> {
  const [outcome, setOutcome] = useState<Outcome<Answer>>({});
  useEffect(() => {
    let wanted = true;
    ask().then(
      (answer) => wanted && setOutcome({ answer }),
      (error: unknown) => wanted && setOutcome(({ answer }) => ({ answer, error: asError(error) })),
    );
    return () => (wanted = false);
  }, inputs);
  return outcome;
}

export const asError = (error: unknown) => (error instanceof Error ? error : new Error(String(error)));
