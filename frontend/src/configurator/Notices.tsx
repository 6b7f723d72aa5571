import { RefreshCw, WifiOff } from "lucide-preact";
import { useEffect, useState } from "preact/hooks";
import type { Listing } from "../api/catalogue";
import { request } from "../api/request";
import { words } from "../locale/language";
import { offline } from "../session/connection";
import { Notice } from "../ui/Notice";
import { useAnswer } from "../ui/useAnswer";
import { useSession } from "./context";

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
