import { useState } from "preact/hooks";
import type { Field } from "../model/schema";

const NOUNS = new Map([
  ["attributes", "an attribute"],
  ["choices", "an option"],
]);

const focus = (input: HTMLInputElement | null) => input?.focus();

/** Asks for one more key of a map, such as the name of an attribute. Prices have their keys from the markets. */
export function KeyAdder({ field, onAdd }: { field: Field; onAdd: (key: string) => void }) {
  const [key, setKey] = useState<string | null>(null);
  const noun = NOUNS.get(field.name) ?? `one of the ${field.title.toLowerCase()}`;
  if (field.name === "prices") return null;
  if (key === null) {
    return (
      <button type="button" class="link" title={field.hint} onClick={() => setKey("")}>
        Add {noun}
      </button>
    );
  }
  const submit = (event: Event) => {
    event.preventDefault();
    if (key.trim()) onAdd(key.trim());
    setKey(null);
  };
  return (
    <form class="sentence" onSubmit={submit}>
      <input
        aria-label={`Id of ${noun}`}
        placeholder={`Id of ${noun}`}
        ref={focus}
        onInput={(event) => setKey(event.currentTarget.value)}
      />
      <button class="button">Add</button>
    </form>
  );
}
