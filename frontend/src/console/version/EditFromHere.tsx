import { useState } from "preact/hooks";
import type { Version } from "../../api/admin";
import { type DraftHeading, draftPath } from "../../api/drafts";
import { Dialog } from "../../ui/Dialog";
import { Failure } from "../../ui/Notice";
import { useTask } from "../../ui/useTask";
import { admin } from "../admin";
import { addressOf } from "../route";

/** Opens a version that is not the published one in the editor. It asks before it replaces anyone's work. */
export function EditFromHere({ version: { catalogue, version } }: { version: Version }) {
  const [inTheWay, setInTheWay] = useState<DraftHeading>();
  const { run, error } = useTask();
  const path = draftPath(catalogue);

  const replace = async (draft?: DraftHeading) => {
    const { revision } = await admin<DraftHeading>(path, {
      method: "POST",
      query: { version },
      revision: draft?.revision,
    });
    // A draft that was never saved would follow the published version again.
    await admin(path, { method: "PATCH", body: { edits: [] }, revision });
    location.hash = addressOf(catalogue, "edit");
  };
  const begin = async () => {
    const { drafts } = await admin<{ drafts: DraftHeading[] }>("/admin/drafts");
    const draft = drafts.find((each) => each.catalogue === catalogue);
    if (draft?.edited) setInTheWay(draft);
    else await replace(draft);
  };

  return (
    <>
      <button type="button" class="button" onClick={() => run(begin)}>
        Edit from here
      </button>
      {!inTheWay && <Failure error={error} />}
      {inTheWay && (
        <Dialog title="Replace the draft?" onClose={() => setInTheWay(undefined)}>
          <p>It has changes by {inTheWay.actor} that are not published. They would be gone for good.</p>
          <Failure error={error} />
          <div class="buttons">
            <a class="button" href={addressOf(catalogue, "edit")}>
              Open the draft
            </a>
            <button type="button" class="button primary" onClick={() => run(() => replace(inTheWay))}>
              Replace it with version {version}
            </button>
          </div>
        </Dialog>
      )}
    </>
  );
}
