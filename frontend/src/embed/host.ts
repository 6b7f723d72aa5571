import { effect } from "@preact/signals";
import type { Order } from "../api/orders";
import { pageAddress } from "../api/root";
import type { Summary } from "../api/session";
import type { Session } from "../session/session";

const settings = new URLSearchParams(location.search);

/** The origin of the page that frames this one. Nothing is reported to any other. */
export const host = window === parent ? null : settings.get("host");

export function applyLook() {
  const root = document.documentElement;
  const [theme, accent] = [settings.get("theme"), settings.get("accent")];
  if (theme) root.dataset.theme = theme;
  if (accent && CSS.supports("color", accent)) root.style.setProperty("--brand", accent);
}

function tell(event: string, session: Session, summary?: Summary, order?: Order) {
  const { id, catalogue, version, choices, price, count, complete } = session.state.peek();
  const detail = { session: id, catalogue, version, choices, price, count, complete, summary, order };
  if (host) parent.postMessage({ type: `viable:${event}`, detail }, host);
}

/** Reports every state from now on, until the function that it returns is called. */
export function reportToHost(session: Session): () => void {
  return effect(() => {
    const state = session.state.value;
    tell("change", session);
    if (!host || !state.complete) return;
    const announce = (summary?: Summary) =>
      session.state.peek() === state && tell("complete", session, summary);
    session.ask<Summary>("/summary").then(announce, () => announce());
  });
}

/** What the shop calls its button, if it has a basket. */
export const basketLabel = host && settings.get("submit");

export const handOver = (session: Session, order: Order) => tell("submit", session, order.summary, order);

/** In a shop it leads to the shop's page, where the embedding script finds the token. */
export function shareLink(catalogue: string, token: string): string {
  const page = host && new URLSearchParams(location.hash.slice(1)).get("page");
  const inShop = page && /^https?:/.test(page) && URL.canParse(page);
  const link = new URL(inShop ? page : pageAddress(`c/${encodeURIComponent(catalogue)}`));
  link.searchParams.set(inShop ? `viable-${catalogue}` : "share", token);
  return link.href;
}
