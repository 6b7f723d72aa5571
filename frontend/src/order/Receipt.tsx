import { Download } from "lucide-preact";
import { useEffect, useRef } from "preact/hooks";
import type { Order } from "../api/orders";
import { download } from "../ui/download";
import { Failure } from "../ui/Notice";
import { useTask } from "../ui/useTask";
import { Sums } from "./Sums";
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
      <Sums {...order} each={order.summary.total} />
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
