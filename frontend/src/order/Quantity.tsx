import { computed, signal } from "@preact/signals";
import { useId } from "preact/hooks";
import type { Estimate } from "../api/orders";
import { useProduct, useSession } from "../configurator/context";
import { basketLabel } from "../embed/host";
import { words } from "../locale/language";
import { number } from "../locale/numbers";
import { useAnswer } from "../ui/useAnswer";
import { Sums } from "./Sums";
import { texts } from "./texts";

const MOST = 100_000;

const typed = signal("1");

/** Undefined while the field holds no quantity that can be ordered. */
export const quantity = computed(() => {
  const count = Number(typed.value);
  return Number.isInteger(count) && count >= 1 && count <= MOST ? count : undefined;
});

/** How many to order, with the discounts that there are for more. */
export function Quantity() {
  const { discounts } = useProduct().catalogue;
  const id = useId();
  const offers = discounts.map(({ percent, from }) => words.value.discount(number(percent), number(from)));
  return (
    <div class="setting">
      <label for={id}>{texts.value.quantity}</label>
      <span class="input">
        <input
          id={id}
          type="number"
          inputMode="numeric"
          required
          min={1}
          max={MOST}
          value={typed.value}
          onInput={(event) => (typed.value = event.currentTarget.value)}
        />
      </span>
      {offers.length > 0 && <p class="hint">{offers.join(" · ")}</p>}
    </div>
  );
}

/** What the order would come to, before it is placed. */
export function Estimated() {
  const session = useSession();
  const query = { quantity: quantity.value ?? 1 };
  const { answer } = useAnswer(
    () => session.ask<Estimate>("/estimate", { query }),
    [session.state.value, query.quantity],
  );
  return <div role="status">{answer && quantity.value && <Sums {...answer} />}</div>;
}

/** A shop's basket can count pieces itself, but it cannot know of a discount that the order does not have. */
export function BasketQuantity() {
  const { discounts } = useProduct().catalogue;
  if (!basketLabel || discounts.length === 0) return null;
  return (
    <div class="basket-quantity">
      <Quantity />
      {quantity.value !== 1 && <Estimated />}
    </div>
  );
}
