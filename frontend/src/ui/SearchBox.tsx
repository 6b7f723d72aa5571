import type { Signal } from "@preact/signals";
import { Search } from "lucide-preact";

export function SearchBox({ label, query }: { label: string; query: Signal<string> }) {
  return (
    <label class="input search-box">
      <Search />
      <input
        type="search"
        aria-label={label}
        placeholder={label}
        value={query.value}
        onInput={(event) => (query.value = event.currentTarget.value)}
      />
    </label>
  );
}
