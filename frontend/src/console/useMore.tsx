import { useState } from "preact/hooks";
import { number } from "../locale/numbers";

/** The start of a long list, and a button that shows more of it. */
export function useMore<Item>(items: Item[], first: number) {
  const [count, setCount] = useState(first);
  const more = items.length > count && (
    <button type="button" class="link" onClick={() => setCount(count * 5)}>
      Show more ({number(items.length - count)} left)
    </button>
  );
  return { shown: items.slice(0, count), more };
}
