import { signal, useSignal } from "@preact/signals";
import { Check } from "lucide-preact";
import type { Order } from "../api/orders";
import { Problem } from "../api/request";
import { useSession } from "../configurator/context";
import { basketLabel, handOver } from "../embed/host";
import { words } from "../locale/language";
import type { Session } from "../session/session";
import { Dialog } from "../ui/Dialog";
import { asError } from "../ui/useAnswer";
import { Obstacle } from "./Obstacle";
import { placeOrder } from "./placing";
import { quantity } from "./Quantity";
import { QuoteForm } from "./QuoteForm";
import { Receipt } from "./Receipt";
import { texts } from "./texts";
import "../styles/order.css";

const stateOf = ({ state }: Session) => `${state.value.id} ${state.value.revision}`;

/** The last order, which stays on show for as long as the state is the one that was ordered. */
const last = signal<{ order: Order; state: string } | null>(null);

const orderOf = (session: Session) => (last.value?.state === stateOf(session) ? last.value.order : null);

const keep = (session: Session, order: Order) => (last.value = { order, state: stateOf(session) });

/** Where the page ends: in the basket of the shop that embeds it, or else in a request for a quote. */
export function OrderButton() {
  if (useSession().opening.draft) return null;
  return basketLabel ? <BasketButton label={basketLabel} /> : <QuoteButton />;
}

function QuoteButton() {
  const [session, say, open] = [useSession(), texts.value, useSignal(false)];
  const order = orderOf(session);
  const { required: variables = [] } = session.state.value;
  const close = () => (open.value = false);

  return (
    <>
      <button type="button" class="button primary order-button" onClick={() => (open.value = true)}>
        {say.request}
      </button>
      {open.value && (
        <Dialog title={order ? say.sent : say.request} onClose={close}>
          {order ? (
            <Receipt order={order} onAnother={() => (last.value = null)} />
          ) : variables.length ? (
            <Obstacle error={new Problem(422, { code: "required", ...{ variables } })} onLeave={close} />
          ) : (
            <QuoteForm onSent={(sent) => keep(session, sent)} onLeave={close} />
          )}
        </Dialog>
      )}
    </>
  );
}

function BasketButton({ label }: { label: string }) {
  const session = useSession();
  const [adding, error] = [useSignal(false), useSignal<Error | null>(null)];
  const order = orderOf(session);
  const close = () => (error.value = null);

  const add = async ({ detail: clicks }: MouseEvent) => {
    if (adding.value || clicks > 1) return;
    if (!quantity.value) return void (error.value = new Error(texts.value.checkQuantity));
    adding.value = true;
    try {
      handOver(session, keep(session, await placeOrder(session, { quantity: quantity.value })).order);
    } catch (refusal) {
      error.value = asError(refusal);
    } finally {
      adding.value = false;
    }
  };

  return (
    <>
      <button
        type="button"
        class="button primary order-button"
        aria-busy={adding}
        onClick={(click) => void add(click)}
      >
        {order && <Check />} {label}
      </button>
      <span class="unseen" role="status">
        {order && texts.value.added(order.reference)}
      </span>
      {error.value && (
        <Dialog title={words.value.refused} onClose={close}>
          <Obstacle error={error.value} onLeave={close} />
        </Dialog>
      )}
    </>
  );
}
