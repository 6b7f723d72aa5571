import { useState } from "preact/hooks";
import { asError } from "./useAnswer";

/** Work that a click starts, and whose failure the page must show. */
export function useTask() {
  const [{ running = false, error }, setProgress] = useState<{ running?: boolean; error?: Error }>({});
  const run = (work: () => Promise<unknown>) => {
    setProgress({ running: true });
    work().then(
      () => setProgress({}),
      (error: unknown) => setProgress({ error: asError(error) }),
    );
  };
  return { run, running, error };
}
