import { useSignal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import type { Delivery } from "../../api/orders";
import { Failure } from "../../ui/Notice";
import { useTask } from "../../ui/useTask";
import { admin, refresh } from "../admin";
import { Card } from "../Card";
import { Table } from "../Table";
import { timeText } from "../wording";
import { Select, Status } from "./Select";
import { usePages } from "./usePages";

const WATCH_MILLISECONDS = 2_000;

/** Those of one order, or of all. */
export function Deliveries({ order }: { order?: string }) {
  const [status, task] = [useSignal(""), useTask()];
  const { items, error, turning } = usePages<Delivery>("deliveries", { order, status: status.value });

  useEffect(() => {
    if (!items?.some((each) => each.status === "pending")) return;
    const timer = setTimeout(refresh, WATCH_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [items]);

  const resend = (id: string) =>
    task.run(() => admin(`/admin/deliveries/${id}/resend`, { body: {} }).then(refresh));
  const cellsOf = (each: Delivery) => [
    <a key="order" href={`#/orders/${each.reference}`}>
      {each.reference}
    </a>,
    each.address,
    <Status key="status" status={each.status} />,
    <>
      {each.outcome}
      <div class="hint">{historyOf(each)}</div>
    </>,
    <button key="resend" type="button" class="link" onClick={() => resend(each.id)}>
      Send again<span class="unseen"> {`${each.reference} to ${each.address}`}</span>
    </button>,
  ];

  return (
    <Card title="Deliveries">
      {!order && (
        <div class="buttons">
          <Select
            label="Status"
            any="Any status"
            options={["pending", "failed", "delivered"]}
            value={status.value}
            onPick={(picked) => (status.value = picked)}
          />
        </div>
      )}
      <Failure error={error ?? task.error} />
      {items?.length === 0 ? (
        <p class="description">{status.value ? `None is ${status.value}.` : "Nothing has been sent."}</p>
      ) : (
        <div class="orders">
          <Table
            columns={["Order", "To", "Status", "Last attempt", "Action"]}
            rows={items?.map(cellsOf) ?? []}
          />
        </div>
      )}
      {turning}
    </Card>
  );
}

function historyOf({ attempts, attempted_at, due_at }: Delivery): string {
  if (!attempted_at) return "On its way";
  return `Attempt ${attempts}, ${timeText(attempted_at)}${due_at ? `. Next: ${timeText(due_at)}` : ""}`;
}
