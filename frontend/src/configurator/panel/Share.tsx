import { useSignal } from "@preact/signals";
import { Check, Copy, Link } from "lucide-preact";
import { useRef } from "preact/hooks";
import { shareLink } from "../../embed/host";
import { words } from "../../locale/language";
import { Dialog } from "../../ui/Dialog";
import { Failure } from "../../ui/Notice";
import { useAnswer } from "../../ui/useAnswer";
import { useSession } from "../context";

export function Share() {
  const open = useSignal(false);
  return (
    <>
      <button type="button" class="button" onClick={() => (open.value = true)}>
        <Link /> {words.value.share}
      </button>
      {open.value && <ShareDialog onClose={() => (open.value = false)} />}
    </>
  );
}

function ShareDialog({ onClose }: { onClose: () => void }) {
  const session = useSession();
  const field = useRef<HTMLInputElement>(null);
  const copied = useSignal(false);
  const { answer, error } = useAnswer(() => session.ask<{ token: string }>("/share", { body: {} }), []);
  const link = answer ? shareLink(session.state.value.catalogue, answer.token) : "";

  const copy = async () => {
    field.current?.select(); // Where the clipboard is closed to the page, the link is at least ready for the keys.
    await navigator.clipboard.writeText(link);
    copied.value = true;
  };

  return (
    <Dialog title={words.value.shareTitle} onClose={onClose}>
      <p class="description">{words.value.shareAdvice}</p>
      <Failure error={error} />
      <div class="share">
        <span class="input">
          <input ref={field} readOnly aria-label={words.value.link} value={link} />
        </span>
        <button
          type="button"
          class="button primary"
          disabled={!link}
          onClick={() => void copy().catch(() => null)}
        >
          {copied.value ? <Check /> : <Copy />} {copied.value ? words.value.copied : words.value.copy}
        </button>
      </div>
    </Dialog>
  );
}
