import type { Text } from "./catalogue";
import type { Summary } from "./session";

/** From the price of so many pieces to the total. */
export interface Totals {
  quantity: number;
  currency: string | null;
  subtotal: string | null;
  lines: { kind: "discount" | "tax"; percent: string; amount: string; included: boolean }[];
  net: string | null;
  total: string | null;
}

export interface Estimate extends Totals {
  each: string | null;
}

export interface Order extends Totals {
  id: string;
  reference: string;
  created_at: string;
  catalogue: string;
  version: number;
  summary: Summary;
}

export const STATUSES = ["new", "quoted", "confirmed", "shipped", "cancelled"] as const;

export interface Item {
  kind: string;
  id: string | null;
  label: Text;
  value: string | null;
  value_label: Text;
  type: string | null;
  unit: string | null;
  sku: string | null;
  amount: string | null;
}

export interface Part {
  part: string;
  label: Text;
  quantity: string;
  unit: string | null;
  position: string | null;
  path: string | null;
}

/** As the maker sees it. */
export interface ReceivedOrder extends Order {
  name: Text;
  items: Item[];
  parts: Part[];
  status: (typeof STATUSES)[number];
  contact: Partial<Record<"name" | "email" | "phone" | "company" | "address", string>> | null;
  note: string | null;
  erased_at: string | null;
}

export interface Receiver {
  id: string;
  kind: "webhook" | "mail";
  address: string;
  secret?: string | null;
}

export interface Delivery {
  id: string;
  reference: string;
  address: string;
  status: "pending" | "delivered" | "failed";
  attempts: number;
  attempted_at: string | null;
  outcome: string | null;
  due_at: string | null;
}
