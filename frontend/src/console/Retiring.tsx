import { useSignal } from "@preact/signals";
import type { ComponentChildren } from "preact";
import type { Version } from "../api/admin";
import { respond } from "../api/request";
import { Dialog } from "../ui/Dialog";
import { Failure } from "../ui/Notice";
import { useTask } from "../ui/useTask";
import { admin, refresh, token, versionPath } from "./admin";
import { addressOf } from "./route";

export function TakeOffSale({ slug }: { slug: string }) {
  const work = () => admin(`/catalogues/${encodeURIComponent(slug)}/unpublish`, { method: "POST" });
  return (
    <Confirmed look="button" label="Take off sale" title={`Take ${slug} off sale?`} work={work}>
      Its page and its shared links stop working, and it takes no more orders. Orders that were placed are
      kept. Publishing a version brings it back.
    </Confirmed>
  );
}

export function DeleteVersion({ version, last }: { version: Version; last: boolean }) {
  const work = async () => {
    await respond(versionPath(version), { method: "DELETE", token: token.value });
    location.hash = last ? "#/" : addressOf(version.catalogue);
  };
  return (
    <Confirmed
      look="link"
      label={`Delete version ${version.version}`}
      title={`Delete version ${version.version}?`}
      work={work}
    >
      Its source file is deleted with it, and this cannot be undone. A version stays for as long as a session,
      a shared link or an order needs it.
    </Confirmed>
  );
}

interface Props {
  look: "button" | "link";
  label: string;
  title: string;
  work: () => Promise<unknown>;
  children: ComponentChildren;
}

function Confirmed({ look, label, title, work, children }: Props) {
  const asking = useSignal(false);
  const { run, running, error } = useTask();
  const close = () => (asking.value = false);
  return (
    <>
      <button type="button" class={look} onClick={() => (asking.value = true)}>
        {label}
      </button>
      {asking.value && (
        <Dialog title={title} onClose={close}>
          <p>{children}</p>
          <Failure error={error} />
          <button
            type="button"
            class="button primary"
            disabled={running}
            onClick={() => run(() => work().then(close).then(refresh))}
          >
            {label}
          </button>
        </Dialog>
      )}
    </>
  );
}
