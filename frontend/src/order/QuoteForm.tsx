import { signal } from "@preact/signals";
import type { InputHTMLAttributes } from "preact";
import type { Order } from "../api/orders";
import { useSession } from "../configurator/context";
import { useTask } from "../ui/useTask";
import { Obstacle } from "./Obstacle";
import { placeOrder } from "./placing";
import { Estimated, Quantity, quantity } from "./Quantity";
import { texts } from "./texts";

/** What was typed outlives the dialog, for whoever goes back to change an option. It is never stored. */
const typed = signal({ name: "", email: "", phone: "", company: "", note: "" });

type Name = keyof typeof typed.value;

const bound = (name: Name) => ({
  value: typed.value[name],
  onInput: ({ currentTarget }: { currentTarget: { value: string } }) =>
    (typed.value = { ...typed.value, [name]: currentTarget.value }),
});

const reveal = (element: HTMLElement | null) => element?.scrollIntoView({ block: "center" });

export function QuoteForm({ onSent, onLeave }: { onSent: (order: Order) => void; onLeave: () => void }) {
  const [session, say, task] = [useSession(), texts.value, useTask()];

  const send = (event: Event) => {
    event.preventDefault();
    const { note, ...contact } = typed.value;
    if (task.running) return;
    task.run(() => placeOrder(session, { quantity: quantity.value, contact, note }).then(onSent));
  };

  return (
    <form class="quote" onSubmit={send}>
      <Entry of="name" required autofocus autocomplete="name" maxLength={200} pattern=".*\S.*" />
      <Entry of="email" required type="email" autocomplete="email" maxLength={254} />
      <Entry of="phone" type="tel" autocomplete="tel" maxLength={50} />
      <Entry of="company" autocomplete="organization" maxLength={200} />
      <label class="wide">
        <span>
          {say.note} <span class="hint">{say.optional}</span>
        </span>
        <textarea dir="auto" rows={2} maxLength={2000} {...bound("note")} />
      </label>
      <div class="wide estimate">
        <Quantity />
        <Estimated />
      </div>
      <p class="hint wide">{say.advice}</p>
      {task.error && (
        <div class="wide" ref={reveal}>
          <Obstacle error={task.error} onLeave={onLeave} />
        </div>
      )}
      <button class="button primary wide" aria-busy={task.running}>
        {say.send}
      </button>
    </form>
  );
}

function Entry({ of: name, ...attributes }: { of: Name } & InputHTMLAttributes) {
  return (
    <label>
      <span>
        {texts.value[name]} {!attributes.required && <span class="hint">{texts.value.optional}</span>}
      </span>
      <span class="input">
        <input name={name} dir="auto" {...attributes} {...bound(name)} />
      </span>
    </label>
  );
}
