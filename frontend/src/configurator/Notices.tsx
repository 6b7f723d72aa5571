import { ArrowLeftRight, RefreshCw, WifiOff } from "lucide-preact";
import { useEffect, useState } from "preact/hooks";
import { type Listing, NOT_APPLICABLE } from "../api/catalogue";
import { request } from "../api/request";
import { words } from "../locale/language";
import { offline } from "../session/connection";
import { own } from "../session/view";
import { Notice } from "../ui/Notice";
import { useAnswer } from "../ui/useAnswer";
import { useSession } from "./context";
import { givenUpBy, inOneLine, moved, newValues } from "./moves";

const MOVES_SHOWN = 6000;

export function OfflineNotice() {
  if (!offline.value) return null;
  return (
    <Notice icon={WifiOff} tone="warning" role="alert">
      <p>{words.value.offline}</p>
    </Notice>
  );
}

/** A session stays on its version. The customer hears of another on arriving, and on coming back to the tab. */
export function UpgradeNotice() {
  const session = useSession();
  const { catalogue, version } = session.state.value;
  const [returned, setReturned] = useState(0);
  const { answer } = useAnswer(() => request<{ catalogues: Listing[] }>("/catalogues"), [returned, version]);

  useEffect(() => {
    const note = () => document.hidden || setReturned(Date.now());
    document.addEventListener("visibilitychange", note);
    return () => document.removeEventListener("visibilitychange", note);
  }, []);

  const published = answer?.catalogues.find(({ slug }) => slug === catalogue)?.version ?? version;
  if (published === version) return null;
  return (
    <Notice icon={RefreshCw} role="status">
      <p>{words.value.newer}</p>
      <button type="button" class="button" onClick={() => session.act({ op: "upgrade" })}>
        {words.value.upgrade}
      </button>
    </Notice>
  );
}

/** Tells for a moment which proposals have given way to a choice, since they may be out of sight. */
export function MovesNotice() {
  const session = useSession();
  const [step, after] = [session.step.value, session.state.value];
  useEffect(() => {
    const timer = setTimeout(() => (session.step.value = null), MOVES_SHOWN);
    return () => clearTimeout(timer);
  }, [step]);

  const isPlainChoice = step?.action.op === "assign" && !givenUpBy(step.action).length;
  const ids = isPlainChoice && step.before.version === after.version ? moved(step.before, after) : [];
  const replaced = ids.filter((id) => own(step?.before.defaults, id) !== NOT_APPLICABLE);
  const phrases = step ? newValues(session.product.value, replaced, step.action, after) : [];
  return (
    <div class="moves" aria-live="polite">
      {phrases.length > 0 && (
        <Notice icon={ArrowLeftRight}>
          <p>{words.value.alsoChanged(inOneLine(phrases))}</p>
        </Notice>
      )}
    </div>
  );
}
