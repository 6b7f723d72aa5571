import { useState } from "preact/hooks";
import type { Call } from "../../api/request";
import { useAnswer } from "../../ui/useAnswer";
import { admin, epoch } from "../admin";

type Page<Name extends string, Item> = Record<Name, Item[]> & { next: string | null };

/** One page of a list that the server cuts into pages, and the buttons that turn them. */
export function usePages<Item>(name: "orders" | "deliveries", query: Call["query"]) {
  const asked = JSON.stringify(query);
  const [place, setPlace] = useState({ asked, cursors: [] as string[] });
  const cursors = place.asked === asked ? place.cursors : [];
  const cursor = cursors.at(-1);
  const { answer, error } = useAnswer(
    () => admin<Page<typeof name, Item>>(`/admin/${name}`, { query: { ...query, cursor } }),
    [asked, cursor, epoch.value],
  );

  const turn = (label: string, to: string[] | null) => (
    <button
      type="button"
      class="button"
      disabled={!to}
      onClick={() => to && setPlace({ asked, cursors: to })}
    >
      {label}
    </button>
  );
  const next = answer?.next;
  const turning = (cursor ?? next) && (
    <div class="buttons">
      {turn("Newer", cursor ? cursors.slice(0, -1) : null)}
      {turn("Older", next && next !== cursor ? [...cursors, next] : null)}
    </div>
  );
  return { items: answer?.[name], error, turning };
}
