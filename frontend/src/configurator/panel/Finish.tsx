import { PencilLine, ReceiptText, Sparkles } from "lucide-preact";
import type { Strategy } from "../../api/session";
import { words } from "../../locale/language";
import { OrderButton } from "../../order/OrderButton";
import { useSession } from "../context";
import { leadTo, stillNeeded } from "../required";
import { Share } from "./Share";

export function Finish({ onSummary }: { onSummary: () => void }) {
  const session = useSession();
  const { complete, price, count, required = [] } = session.state.value;
  const [missing] = required;
  const say = words.value;
  const fill = (strategy: Strategy) => () => session.act({ op: "complete", strategy });

  return (
    <div class="finish">
      {/* One button that changes its job keeps the focus, for whoever finishes by keyboard. */}
      {missing ? (
        <button
          type="button"
          class="button required"
          onClick={(event) => leadTo(missing, event.currentTarget)}
        >
          <PencilLine /> {stillNeeded(session.product.value, required)}
        </button>
      ) : (
        <button type="button" class="button" onClick={complete ? onSummary : fill("defaults")}>
          {complete ? <ReceiptText /> : <Sparkles />} {complete ? say.summary : say.completeForMe}
        </button>
      )}
      {!complete && !missing && (
        <div class="strategies">
          {price?.exact && (
            <button type="button" class="link" onClick={fill("cheapest")}>
              {say.cheapest}
            </button>
          )}
          {count && (
            <button type="button" class="link" onClick={fill("random")}>
              {say.random}
            </button>
          )}
        </div>
      )}
      <div class="buttons">
        {!complete && (
          <button type="button" class="button" onClick={onSummary}>
            <ReceiptText /> {say.summary}
          </button>
        )}
        {!session.opening.draft && <Share />}
      </div>
      <OrderButton />
    </div>
  );
}
