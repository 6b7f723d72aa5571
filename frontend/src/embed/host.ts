import { effect } from "@preact/signals";
import type { Summary } from "../api/session";
import type { Handover } from "../configurator/SummaryPage";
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

function tell(event: string, session: Session, summary?: Summary) {
  const { id, catalogue, version, choices, price, count, complete } = session.state.peek();
  const detail = { session: id, catalogue, version, choices, price, count, complete, summary };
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

export function handoverOf(session: Session): Handover | undefined {
  const label = settings.get("submit");
  return host && label ? { label, take: (summary) => tell("submit", session, summary) } : undefined;
}
