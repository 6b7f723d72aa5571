import { signal } from "@preact/signals";
import { Download } from "lucide-preact";
import { type ReceivedOrder, STATUSES } from "../../api/orders";
import { translate } from "../../locale/language";
import { money, number } from "../../locale/numbers";
import { Failure } from "../../ui/Notice";
import { SearchBox } from "../../ui/SearchBox";
import { useTask } from "../../ui/useTask";
import { save } from "../admin";
import { Table } from "../Table";
import { timeText } from "../wording";
import { OrderPage } from "./OrderPage";
import { Select, Status } from "./Select";
import { usePages } from "./usePages";
import "../../styles/orders.css";

/** Kept while one order is looked at. */
const [search, status] = [signal(""), signal("")];

export function OrdersPage({ reference }: { reference?: string }) {
  return reference ? <OrderPage key={reference} reference={reference} /> : <OrderList />;
}

function OrderList() {
  const query = { search: search.value.trim().slice(0, 200), status: status.value };
  const { items, error, turning } = usePages<ReceivedOrder>("orders", query);
  const task = useTask();
  const exporting = (label: string, filename: string, format: string) => (
    <button
      type="button"
      class="button"
      onClick={() => task.run(() => save(filename, "/admin/orders", { ...query, format }))}
    >
      <Download /> {label}
    </button>
  );

  return (
    <>
      <div class="title-row">
        <h1>Orders</h1>
        <div class="buttons">
          {exporting("Export orders", "orders.csv", "csv")}
          {exporting("Export parts", "parts.csv", "bom")}
        </div>
      </div>
      <section class="card orders">
        <div class="buttons">
          <SearchBox label="Search reference, customer or note" query={search} />
          <Select
            label="Status"
            any="Any status"
            options={STATUSES}
            value={status.value}
            onPick={(picked) => (status.value = picked)}
          />
        </div>
        <Failure error={error ?? task.error} />
        {items?.length === 0 ? (
          <p class="description">
            {query.search || query.status ? "No order matches." : "No order has come in yet."}
          </p>
        ) : (
          <Table
            columns={["Reference", "Placed", "Customer", "Product", "Total", "Status"]}
            rows={items?.map(cellsOf) ?? []}
          />
        )}
        {turning}
      </section>
    </>
  );
}

function cellsOf(order: ReceivedOrder) {
  const { reference, contact, total, currency } = order;
  const customer = [contact?.name, contact?.company].filter(Boolean).join(", ") || contact?.email;
  return [
    <a key="reference" href={`#/orders/${reference}`}>
      {reference}
    </a>,
    timeText(order.created_at),
    customer ? <bdi>{customer}</bdi> : <span class="hint">{order.erased_at ? "Erased" : "No contact"}</span>,
    `${number(order.quantity)} × ${translate(order.name) || order.catalogue}`,
    total && currency && money(total, currency),
    <Status key="status" status={order.status} />,
  ];
}
