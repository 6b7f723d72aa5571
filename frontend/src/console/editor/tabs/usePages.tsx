import { useState } from "preact/hooks";
import { number } from "../../../locale/numbers";

const PAGE = 25;

/** A long list of cards, a page at a time. The page turns to the item at `sought`, if there is one. */
export function usePages<Item>(items: Item[], sought: number) {
  const [turned, turn] = useState(0);
  const last = Math.max(0, Math.ceil(items.length / PAGE) - 1);
  const page = Math.min(sought < 0 ? turned : Math.floor(sought / PAGE), last);
  if (page !== turned) turn(page);
  const start = page * PAGE;
  const pager = last > 0 && (
    <div class="buttons">
      <button type="button" class="button" disabled={!page} onClick={() => turn(page - 1)}>
        Earlier
      </button>
      <span class="hint">
        {number(start + 1)} to {number(Math.min(start + PAGE, items.length))} of {number(items.length)}
      </span>
      <button type="button" class="button" disabled={page === last} onClick={() => turn(page + 1)}>
        Later
      </button>
    </div>
  );
  return { shown: items.slice(start, start + PAGE).map((item, at) => [item, start + at] as const), pager };
}
