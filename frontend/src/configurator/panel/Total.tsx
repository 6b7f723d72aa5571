import { CircleCheck, ShieldCheck } from "lucide-preact";
import { words } from "../../locale/language";
import { money, number, readableCount } from "../../locale/numbers";
import { Notice } from "../../ui/Notice";
import { useSession } from "../context";

/** The total or its range, and how much is still open. */
export function Total() {
  const { price, count, complete, choices } = useSession().state.value;
  const say = words.value;
  const settled = price?.min === price?.max;
  return (
    <div class="total" role="status">
      {price && (
        <p class="amounts">
          <span class="lead">{settled ? say.total : say.from}</span>{" "}
          <strong>{money(price.min, price.currency)}</strong>{" "}
          {!settled && <span class="ceiling">{say.upTo(money(price.max, price.currency))}</span>}
        </p>
      )}
      {price && !price.exact && !settled && <p class="count">{say.bounds}</p>}
      {count && !complete && <p class="count">{say.combinations(readableCount(count))}</p>}
      {!price && (!count || complete) && <p class="count">{say.made(number(choices.length))}</p>}
    </div>
  );
}

export function Assurance() {
  const { complete, entailed } = useSession().state.value;
  return (
    <div class="assurance" role="status">
      {(complete || entailed) && (
        <Notice icon={complete ? CircleCheck : ShieldCheck} tone="good">
          <p>{complete ? words.value.complete : words.value.entailed}</p>
        </Notice>
      )}
    </div>
  );
}
