import type { Version } from "../../api/admin";
import { type Check, draftPath, type Json } from "../../api/drafts";
import { Problem } from "../../api/request";
import { readableCount } from "../../locale/numbers";
import { Dialog } from "../../ui/Dialog";
import { Failure } from "../../ui/Notice";
import { useAnswer } from "../../ui/useAnswer";
import { useTask } from "../../ui/useTask";
import { admin, refresh } from "../admin";
import { addressOf } from "../route";
import { Table } from "../Table";
import { Differences, reviewOf } from "../version/ChangesCard";
import { Findings } from "./Findings";
import { useDraft } from "./model/draft";

/** The review. If someone saves meanwhile it is made again, so that only what was seen gets published. */
export function PublishDialog({ onClose }: { onClose: () => void }) {
  const draft = useDraft();
  const path = draftPath(draft.slug);
  const { revision, base } = draft.saved.value;
  const { run, running, error } = useTask();
  const review = useAnswer(async () => {
    await draft.save();
    const check = await admin<Check>(`${path}/check`, { method: "POST" });
    const compared = check.status === "ready" ? await reviewOf(draft.slug, path).catch(unlessFirst) : null;
    return { check, ...compared };
  }, [revision]);
  const current =
    review.answer?.check.revision === revision && !draft.unsaved.value ? review.answer : undefined;
  const { check, changes, naming } = current ?? {};

  const publish = () =>
    run(async () => {
      const { version } = await admin<Version>(`${path}/publish`, draft.guarded({ method: "POST" }));
      refresh();
      location.hash = addressOf(draft.slug, version);
    });
  const warnings = check?.findings.filter(({ severity }) => severity === "warning") ?? [];

  return (
    <Dialog title={check?.status === "failed" ? "Mend this first" : "Publish this draft?"} onClose={onClose}>
      <div class="review">
        {!check && !review.error && <p class="description">Comparing with what is on sale…</p>}
        {check?.status === "failed" && (
          <Findings findings={check.findings.filter(({ severity }) => severity === "error")} />
        )}
        {check?.status === "ready" && !changes && (
          <p>This puts it on sale{check.count && `, as ${readableCount(check.count)} different products`}.</p>
        )}
        {changes && base !== null && changes.from !== base && (
          <p class="notice" data-tone="warning">
            This draft goes back to version {base}, but version {changes.from} is on sale. Publishing replaces
            it.
          </p>
        )}
        {changes && naming && <Differences {...{ changes, naming }} />}
        {check?.status === "ready" && <Findings findings={warnings} />}
      </div>
      <Failure error={error ?? review.error ?? draft.failure.value} />
      <div class="buttons">
        <button
          type="button"
          class="button primary"
          disabled={check?.status !== "ready" || running}
          onClick={publish}
        >
          Publish now
        </button>
        <button type="button" class="button" onClick={onClose}>
          Keep editing
        </button>
      </div>
    </Dialog>
  );
}

function unlessFirst(error: unknown): null {
  if (error instanceof Problem && error.code === "nothing_published") return null;
  throw error;
}

export function DiscardDialog({ onClose }: { onClose: () => void }) {
  const draft = useDraft();
  const { run, running, error } = useTask();
  const discard = () =>
    run(async () => {
      await draft.discard();
      refresh();
      location.hash = draft.saved.value.base ? addressOf(draft.slug) : "#/";
    });
  return (
    <Dialog title="Discard this draft?" onClose={onClose}>
      <p>What has not been published is gone for good, also for your colleagues.</p>
      <Failure error={error} />
      <div class="buttons">
        <button type="button" class="button" onClick={onClose}>
          Keep editing
        </button>
        <button type="button" class="button primary" disabled={running} onClick={discard}>
          Discard the draft
        </button>
      </div>
    </Dialog>
  );
}

const brief = (value: Json) =>
  value === undefined
    ? "(removed)"
    : (typeof value === "string" ? value : JSON.stringify(value)).slice(0, 120);

/** Not a dialog, since it must not be dismissed: nothing is saved until it is answered. */
export function ConflictNotice() {
  const draft = useDraft();
  const conflict = draft.conflict.value;
  if (!conflict) return null;
  return (
    <section class="card conflict" role="alert">
      <h2>{conflict.theirs.actor} has changed the same thing</h2>
      <Table
        columns={["Where", "Yours", "Theirs"]}
        rows={conflict.clashes
          .slice(0, 8)
          .map(({ path, mine, theirs }) => [
            path.map((key) => (typeof key === "number" ? key + 1 : key)).join(" › "),
            brief(mine),
            brief(theirs),
          ])}
      />
      <div class="buttons">
        <button type="button" class="button" onClick={() => draft.settle("mine")}>
          Keep mine
        </button>
        <button type="button" class="button" onClick={() => draft.settle("theirs")}>
          Take theirs
        </button>
        <span class="hint">All your other changes, and all of theirs, are kept either way.</span>
      </div>
    </section>
  );
}
