import { useEffect, useState } from "preact/hooks";
import { visit } from "../session/visit";

/** In a frame, the history belongs to the shop. */
const ownsHistory = window === parent;

/** Whether the summary is on show. It is a step in the history, so that Back leads to the options. */
export function useSummaryStep() {
  const [shown, setShown] = useState(visit().summary);

  useEffect(() => {
    const follow = () => setShown(visit().summary);
    addEventListener("popstate", follow);
    return () => removeEventListener("popstate", follow);
  }, []);

  const enter = () => {
    if (ownsHistory && !visit().summary) history.pushState({ ...visit(), summary: true }, "");
    setShown(true);
  };
  const leave = () => (ownsHistory ? history.back() : setShown(false));
  return { shown, enter, leave };
}
