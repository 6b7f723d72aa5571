import { signal, useSignal } from "@preact/signals";
import { ChevronUp } from "lucide-preact";
import type { ComponentChildren } from "preact";
import { words } from "../../locale/language";
import { OrderButton } from "../../order/OrderButton";
import { BasketQuantity } from "../../order/Quantity";
import { Stage } from "../../picture/Stage";
import { Dialog } from "../../ui/Dialog";
import { Budget } from "./Budget";
import { Choices } from "./Choices";
import { Computed } from "./Computed";
import { Finish } from "./Finish";
import { Market } from "./Market";
import { Assurance, Total } from "./Total";
import { useLift } from "./useLift";

const narrowScreen = matchMedia("(width < 900px)");
export const narrow = signal(narrowScreen.matches);
narrowScreen.addEventListener("change", ({ matches }) => (narrow.value = matches));

interface Props {
  onSummary: () => void;
  children?: ComponentChildren;
}

/** The configuration so far: beside the options, or on a phone as a bar that opens into a sheet. */
export function Panel({ onSummary, children }: Props) {
  const open = useSignal(false);
  useLift();
  const content = (
    <>
      <Total />
      <Computed />
      <Assurance />
      {children}
      <Market />
      <BasketQuantity />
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
          <button type="button" class="button review" onClick={() => (open.value = true)}>
            <span>{words.value.review}</span> <ChevronUp />
          </button>
          <OrderButton />
          {open.value && (
            <Dialog title={words.value.yours} onClose={() => (open.value = false)}>
              {content}
            </Dialog>
          )}
        </>
      ) : (
        <>
          <Stage />
          <div class="standing-by">
            <h2>{words.value.yours}</h2>
            {content}
          </div>
        </>
      )}
    </aside>
  );
}
