import { useSignal } from "@preact/signals";
import { Download } from "lucide-preact";
import { type Item, type ReceivedOrder, STATUSES } from "../../api/orders";
import { respond } from "../../api/request";
import { translate } from "../../locale/language";
import { money, number, quantity } from "../../locale/numbers";
import { Dialog } from "../../ui/Dialog";
import { Failure } from "../../ui/Notice";
import { useTask } from "../../ui/useTask";
import { admin, refresh, save, token, useCurrent } from "../admin";
import { Card } from "../Card";
import { Table } from "../Table";
import { useMore } from "../useMore";
import { timeText } from "../wording";
import { Deliveries } from "./Deliveries";
import { capital, Select } from "./Select";

const pathOf = (reference: string) => `/admin/orders/${encodeURIComponent(reference)}`;

export function OrderPage({ reference }: { reference: string }) {
  const { answer: order, error } = useCurrent<ReceivedOrder>(pathOf(reference));
  const task = useTask();
  if (!order) return <Failure error={error} />;

  const setStatus = (status: string) =>
    task.run(() => admin(`${pathOf(reference)}/status`, { body: { status } }).finally(refresh));
  const saving = (format: string) => () =>
    task.run(() => save(`${order.reference}.${format}`, `/orders/${order.id}`, { format }));

  return (
    <>
      <div class="title-row">
        <h1>Order {order.reference}</h1>
        <div class="buttons">
          <Select label="Status" options={STATUSES} value={order.status} onPick={setStatus} />
          {["pdf", "csv"].map((format) => (
            <button key={format} type="button" class="button" onClick={saving(format)}>
              <Download /> {format.toUpperCase()}
            </button>
          ))}
        </div>
      </div>
      <p class="description">
        {number(order.quantity)} × {translate(order.name) || order.catalogue}, version {order.version} ·{" "}
        {timeText(order.created_at)}
      </p>
      <Failure error={error ?? task.error} />
      <Customer order={order} />
      <Items order={order} />
      {order.parts.length > 0 && <Parts order={order} />}
      <Deliveries order={order.reference} />
    </>
  );
}

function Customer({ order: { reference, contact, note, erased_at } }: { order: ReceivedOrder }) {
  const [asking, task] = [useSignal(false), useTask()];
  const details = Object.entries({ ...contact, note }).filter(([, text]) => text);
  const erase = () => {
    asking.value = false;
    task.run(() =>
      respond(`${pathOf(reference)}/contact`, { method: "DELETE", token: token.value }).then(refresh),
    );
  };

  return (
    <Card title="Customer">
      {details.length ? (
        <>
          <dl class="customer">
            {details.map(([name, text]) => (
              <div key={name}>
                <dt>{capital(name)}</dt>
                <dd>
                  <bdi>{text}</bdi>
                </dd>
              </div>
            ))}
          </dl>
          <button type="button" class="link" onClick={() => (asking.value = true)}>
            Erase these details
          </button>
        </>
      ) : (
        <p class="description">
          {erased_at ? `Erased on ${timeText(erased_at)}.` : "No contact came with this order."}
        </p>
      )}
      <Failure error={task.error} />
      {asking.value && (
        <Dialog title="Erase the customer's details?" onClose={() => (asking.value = false)}>
          <p>The contact and the note are deleted for good. The order, its options and its prices stay.</p>
          <button type="button" class="button primary" onClick={erase}>
            Erase for good
          </button>
        </Dialog>
      )}
    </Card>
  );
}

function Items({ order }: { order: ReceivedOrder }) {
  const { shown, more } = useMore(order.items, 100);
  const price = (amount: string | null) => amount && order.currency && money(amount, order.currency);
  const rows = shown.map((item) => [subjectOf(item), answerOf(item), item.sku, price(item.amount)]);
  const sums = [
    [
      "Subtotal",
      `${number(order.quantity)} × ${price(order.summary.total) ?? ""}`,
      "",
      price(order.subtotal),
    ],
    ...order.lines.map(({ kind, included, percent, amount }) => [
      capital(kind) + (included ? " included" : ""),
      quantity(percent, "%"),
      "",
      price(amount),
    ]),
    [<strong key="total">Total</strong>, "", "", <strong key="amount">{price(order.total)}</strong>],
  ];
  return (
    <Card title="Configuration">
      <div class="priced">
        <Table
          columns={["Option", "Selection", "Item no.", "Price"]}
          rows={order.total ? [...rows, ...sums] : rows}
        />
      </div>
      {more}
    </Card>
  );
}

const subjectOf = ({ kind, id, label }: Item) => (kind === "base" ? "Base price" : translate(label) || id);

function answerOf({ type, value, value_label, unit }: Item) {
  const plain = type === "boolean" ? (value === "true" ? "Yes" : "No") : [value, unit].join(" ");
  return <bdi>{translate(value_label) || plain}</bdi>;
}

function Parts({ order }: { order: ReceivedOrder }) {
  const { shown, more } = useMore(order.parts, 100);
  return (
    <Card title="Bill of materials">
      <Table
        columns={[
          "Part",
          order.quantity > 1 ? `Quantity for all ${number(order.quantity)}` : "Quantity",
          "Position",
          "In",
        ]}
        rows={shown.map((each) => [
          `${each.part} ${translate(each.label)}`,
          quantity(each.quantity, each.unit ?? undefined),
          each.position,
          each.path,
        ])}
      />
      {more}
    </Card>
  );
}
