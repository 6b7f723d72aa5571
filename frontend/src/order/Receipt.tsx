import { Download } from "lucide-preact";
import { useEffect, useRef } from "preact/hooks";
import type { Order } from "../api/orders";
import { words } from "../locale/language";
import { money, number } from "../locale/numbers";
import { download } from "../ui/download";
import { Failure } from "../ui/Notice";
import { useTask } from "../ui/useTask";
import { texts } from "./texts";

export function Receipt({ order, onAnother }: { order: Order; onAnother: () => void }) {
  const [say, task] = [texts.value, useTask()];
  const reference = useRef<HTMLParagraphElement>(null);
  useEffect(() => reference.current?.focus(), []);

  const save = () => download(`${order.reference}.pdf`, `/orders/${order.id}`, { query: { format: "pdf" } });

  return (
    <div class="receipt">
      <p ref={reference} class="reference" tabIndex={-1}>
        {say.reference} <strong>{order.reference}</strong>
      </p>
      <Sums order={order} />
      <Failure error={task.error} />
      <button type="button" class="button primary" aria-busy={task.running} onClick={() => task.run(save)}>
        <Download /> {say.pdf}
      </button>
      <button type="button" class="link" onClick={onAnother}>
        {say.another}
      </button>
    </div>
  );
}

/** From the price of one piece to the total. */
function Sums({ order }: { order: Order }) {
  const { currency, quantity, summary, subtotal, lines, total } = order;
  if (!currency || !total) return null;
  const say = texts.value;
  const rows = lines.map(({ kind, percent, amount, included }) => [
    `${included ? say.taxIncluded : say[kind]} ${number(percent)}\u00a0%`,
    amount,
  ]);
  if (quantity > 1 || rows.length) {
    rows.unshift([`${number(quantity)} × ${money(summary.total ?? total, currency)}`, subtotal ?? total]);
  }
  return (
    <dl class="sums">
      {[...rows, [words.value.total, total]].map(([subject, amount = ""]) => (
        <div key={subject}>
          <dt>{subject}</dt>
          <dd>{money(amount, currency)}</dd>
        </div>
      ))}
    </dl>
  );
}
