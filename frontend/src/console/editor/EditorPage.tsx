import { ArrowLeft, Redo2, Trash2, Undo2 } from "lucide-preact";
import { useEffect, useState } from "preact/hooks";
import type { Path } from "../../api/drafts";
import { request } from "../../api/request";
import "../../styles/editor.css";
import "../../styles/editor-tables.css";
import { IconButton } from "../../ui/IconButton";
import { Failure } from "../../ui/Notice";
import { useAnswer } from "../../ui/useAnswer";
import { refresh } from "../admin";
import { addressOf } from "../route";
import { ensureDraft } from "./beginning";
import { ConflictNotice, DiscardDialog, PublishDialog } from "./dialogs";
import { Draft, DraftContext } from "./model/draft";
import { fieldsOf, keyFor, listOf } from "./model/json";
import { pathOf, resolve } from "./model/names";
import { Schema } from "./model/schema";
import { anyText } from "./model/texts";
import { PreviewPane } from "./PreviewPane";
import { Tabs } from "./tabs/Tabs";

const POLL = 4_000;

/** `price` names an option and perhaps its value, whose price takes the focus. */
export function EditorPage({ slug, price }: { slug: string; price: string[] }) {
  const { answer, error } = useAnswer(async () => {
    const [schema, versioned] = await Promise.all([request<object>("/schema.json"), ensureDraft(slug)]);
    const draft = await Draft.open(slug, new Schema(schema));
    if (price.length) draft.sought.value = pricePath(draft, price.map(decodeURIComponent));
    return { draft, back: versioned ? addressOf(slug) : "#/" };
  }, []);

  if (answer) return <Editor {...answer} />;
  return (
    <main class="interlude">
      <h1>{error ? "This catalogue cannot be edited here" : "Loading…"}</h1>
      <Failure error={error} />
      {error && <a href={addressOf(slug)}>Back to the console</a>}
    </main>
  );
}

function pricePath(draft: Draft, [variable = "", value]: string[]): Path {
  const { scope = "", id = variable } = resolve(draft.document.value, "", variable).steps.at(-1) ?? {};
  const path = [...pathOf(scope), "variables", keyFor(id)];
  const row = listOf(draft.get([...path, "values"])).findIndex((each) => fieldsOf(each).id === value);
  return row < 0 ? [...path, "price"] : [...path, "values", row, "price"];
}

function Editor({ draft, back }: { draft: Draft; back: string }) {
  const [dialog, setDialog] = useState<"publish" | "discard" | null>(null);
  const close = () => setDialog(null);
  const { done, undone } = draft.history.value;
  useUpkeep(draft);

  return (
    <DraftContext value={draft}>
      <div class="editor">
        <header>
          <a href={back} class="icon-button" aria-label="Back to the console" title="Back to the console">
            <ArrowLeft />
          </a>
          <h1>{anyText(draft.get(["name"]), draft.languages.value[0]) || draft.slug}</h1>
          <p class="hint" role="status">
            {draft.unsaved.value
              ? (draft.failure.value ?? draft.conflict.value)
                ? "Not saved"
                : "Saving…"
              : "Draft saved"}
            {draft.colleague.value && ` · with changes by ${draft.colleague.value}`}
          </p>
          <IconButton icon={Undo2} label="Undo" idle={!done.length} onClick={() => draft.undo()} />
          <IconButton icon={Redo2} label="Redo" idle={!undone.length} onClick={() => draft.redo()} />
          <IconButton icon={Trash2} label="Discard the draft…" onClick={() => setDialog("discard")} />
          <button type="button" class="button primary" onClick={() => setDialog("publish")}>
            Review and publish
          </button>
        </header>
        <main>
          <Failure error={draft.failure.value} />
          <ConflictNotice />
          <Tabs />
        </main>
        <PreviewPane />
      </div>
      {dialog === "publish" && <PublishDialog onClose={close} />}
      {dialog === "discard" && <DiscardDialog onClose={close} />}
    </DraftContext>
  );
}

/** Follows colleagues, takes the keys for undoing, and lets nothing unsaved go unnoticed. */
function useUpkeep(draft: Draft) {
  useEffect(() => {
    const ending = new AbortController();
    const { signal } = ending;
    const timer = setInterval(() => !document.hidden && draft.poll(), POLL);
    const press = (event: KeyboardEvent) => {
      const key = (event.ctrlKey || event.metaKey) && event.key.toLowerCase();
      if (key !== "z" && key !== "y") return;
      event.preventDefault();
      if (key === "z" && !event.shiftKey) draft.undo();
      else draft.redo();
    };
    addEventListener("keydown", press, { signal });
    addEventListener("beforeunload", (event) => draft.unsaved.value && event.preventDefault(), { signal });
    addEventListener("pagehide", () => draft.keepUnsaved(), { signal });
    return () => {
      ending.abort();
      clearInterval(timer);
      draft.keepUnsaved();
      void draft.save().then(() => {
        draft.keepUnsaved();
        refresh();
      });
    };
  }, []);
}
