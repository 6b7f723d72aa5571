import { effect } from "@preact/signals";
import type { Order } from "../api/orders";
import { language } from "../locale/language";
import type { Session } from "../session/session";

export interface Wishes {
  quantity?: number;
  contact?: Record<string, string>;
  note?: string;
}

const PATIENCE = 60_000;
const LANGUAGE = /^[a-z]{2,8}(-[a-z\d]{1,8}){0,3}$/i;

/** A request keeps its key until it is answered, so that sending it again cannot order twice. */
let unanswered: { request: string; key: string } | undefined;

/** Orders the state that is on show once the waiting actions are through, and no other. */
export async function placeOrder(session: Session, wishes: Wishes): Promise<Order> {
  await settled(session);
  const { id, revision, proposal } = session.state.peek();
  const tag = language.peek().replaceAll("_", "-");
  const body = { ...wishes, unit_price: proposal?.total, language: LANGUAGE.test(tag) ? tag : undefined };
  const request = JSON.stringify([id, revision, body]);
  if (unanswered?.request !== request) {
    unanswered = { request, key: crypto.getRandomValues(new BigUint64Array(2)).join("-") };
  }
  const call = { body, idempotencyKey: unanswered.key, revision, timeout: PATIENCE };
  const order = await session.ask<Order>("/order", call);
  unanswered = undefined;
  return order;
}

function settled(session: Session): Promise<void> {
  return new Promise((resolve) => {
    effect(function () {
      if (session.busy.value) return;
      this.dispose();
      resolve();
    });
  });
}
