import { signal, useSignal } from "@preact/signals";
import { ChevronUp, ReceiptText, Sparkles } from "lucide-preact";
import type { ComponentChildren } from "preact";
import type { Strategy } from "../../api/session";
import { words } from "../../locale/language";
import { Dialog } from "../../ui/Dialog";
import { useSession } from "../context";
import { Budget } from "./Budget";
import { Choices } from "./Choices";
import { Share } from "./Share";
import { Assurance, Total } from "./Total";

const narrowScreen = matchMedia("(width < 900px)");
const narrow = signal(narrowScreen.matches);
narrowScreen.addEventListener("change", ({ matches }) => (narrow.value = matches));

interface Props {
  onSummary: () => void;
  children?: ComponentChildren;
}

/** The configuration so far: beside the options, or on a phone as a bar that opens into a sheet. */
export function Panel({ onSummary, children }: Props) {
  const open = useSignal(false);
  const content = (
    <>
      <Total />
      <Assurance />
      {children}
      <Budget />
      <Choices />
      <Finish onSummary={onSummary} />
    </>
  );

  return (
    <aside id="panel" class={narrow.value ? "bar" : "panel"} aria-label={words.value.yours} tabIndex={-1}>
      {narrow.value ? (
        <>
          <Total />
          <button type="button" class="button primary" onClick={() => (open.value = true)}>
            {words.value.review} <ChevronUp />
          </button>
          {open.value && (
            <Dialog title={words.value.yours} onClose={() => (open.value = false)}>
              {content}
            </Dialog>
          )}
        </>
      ) : (
        <>
          <h2>{words.value.yours}</h2>
          {content}
        </>
      )}
    </aside>
  );
}

function Finish({ onSummary }: Props) {
  const session = useSession();
  const { complete, price, count } = session.state.value;
  const say = words.value;
  const fill = (strategy: Strategy) => () => session.act({ op: "complete", strategy });

  return (
    <div class="finish">
      {/* One button that changes its job keeps the focus, for whoever finishes by keyboard. */}
      <button type="button" class="button primary" onClick={complete ? onSummary : fill("defaults")}>
        {complete ? <ReceiptText /> : <Sparkles />} {complete ? say.summary : say.completeForMe}
      </button>
      {!complete && (
        <div class="strategies">
          {price?.exact && (
            <button type="button" class="link" onClick={fill("cheapest")}>
              {say.cheapest}
            </button>
          )}
          {count && (
            <button type="button" class="link" onClick={fill("random")}>
              {say.random}
            </button>
          )}
        </div>
      )}
      <div class="buttons">
        {!complete && (
          <button type="button" class="button" onClick={onSummary}>
            <ReceiptText /> {say.summary}
          </button>
        )}
        {!session.opening.draft && <Share />}
      </div>
    </div>
  );
}
