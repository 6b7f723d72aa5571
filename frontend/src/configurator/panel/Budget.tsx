import { useSignal } from "@preact/signals";
import { useId } from "preact/hooks";
import { words } from "../../locale/language";
import { NO_CURRENCY } from "../../locale/numbers";
import { useSession } from "../context";

export function Budget() {
  const session = useSession();
  const { price, choices } = session.state.value;
  const { tax } = session.product.value.catalogue;
  const typed = useSignal<string | undefined>(undefined);
  const id = useId();
  if (!price?.exact) return null;

  const submit = (event: Event) => {
    event.preventDefault();
    if (typed.value !== undefined) session.act({ op: "budget", max_price: typed.value || null });
    typed.value = undefined;
  };

  return (
    <form class="setting" onSubmit={submit}>
      <label for={id}>{tax && !tax.included ? words.value.netBudget : words.value.budget}</label>
      <span class="input">
        <input
          id={id}
          type="number"
          min={0}
          step="any"
          placeholder={words.value.noLimit}
          value={typed.value ?? choices.find((choice) => choice.op === "budget")?.max_price ?? ""}
          onInput={(event) => (typed.value = event.currentTarget.value)}
        />
        {price.currency !== NO_CURRENCY && <span>{price.currency}</span>}
      </span>
      <button class="button">{words.value.apply}</button>
    </form>
  );
}
