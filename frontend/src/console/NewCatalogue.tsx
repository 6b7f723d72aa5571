import { FileUp, PencilLine } from "lucide-preact";
import { useState } from "preact/hooks";
import type { Version } from "../api/admin";
import { type DraftHeading, draftPath } from "../api/drafts";
import { type Call, Problem } from "../api/request";
import { MAY_HAVE_SHEETS } from "../api/sheets";
import { Failure } from "../ui/Notice";
import { useAnswer } from "../ui/useAnswer";
import { useTask } from "../ui/useTask";
import { admin, refresh, versionsPath } from "./admin";
import { addressOf } from "./route";
import { slugOf, Upload } from "./Upload";

/** `taken` are the addresses of the catalogues and drafts that there are. */
export function NewCatalogue({ taken }: { taken: string[] }) {
  const [name, setName] = useState("");
  const { answer } = useAnswer(() => admin<{ examples: string[] }>("/admin/examples"), []);
  const { run, running, error } = useTask();

  const draft = async (slug: string, call?: Call) => {
    const { revision } = await admin<DraftHeading>(draftPath(slug), { method: "POST", ...call });
    const body = { edits: [{ path: ["name"], value: name.trim() }] };
    if (name.trim()) await admin(draftPath(slug), { method: "PATCH", body, revision });
    return addressOf(slug, "edit");
  };
  const begin = (fallback: string, call?: Call, hasSheets = false) =>
    run(async () => {
      const stem = slugOf(name.trim() || fallback);
      let slug = stem;
      for (let number = 2; taken.includes(slug); number++) slug = `${stem}-${number}`;
      const address = await draft(slug, call).catch(async (failure: unknown) => {
        if (!hasSheets || !(failure instanceof Problem) || failure.code !== "not_editable") throw failure;
        // A version's page shows how the sheets were read, and lets the author correct that.
        return addressOf(slug, (await admin<Version>(versionsPath(slug), call)).version);
      });
      refresh();
      location.hash = address;
    });
  const submit = (event: Event) => {
    event.preventDefault();
    begin("product");
  };
  const open = (file?: File) => {
    if (!file) return;
    const body = new FormData();
    body.set("file", file);
    begin(file.name.replace(/\.[^.]*$/, ""), { body }, MAY_HAVE_SHEETS.test(file.name));
  };

  return (
    <>
      <h1>New catalogue</h1>
      <p class="description">Customers see nothing until you publish it.</p>
      <form class="card beginning" onSubmit={submit}>
        <h2>Build it here</h2>
        <div class="buttons">
          <span class="input">
            <input
              required
              aria-label="Product name"
              placeholder="Product name, such as Desk"
              onInput={(event) => setName(event.currentTarget.value)}
            />
          </span>
          <button class="button primary" disabled={running}>
            <PencilLine /> Start from nothing
          </button>
        </div>
        <div class="buttons">
          <span class="description">Or edit an example:</span>
          {answer?.examples.map((example) => (
            <button
              key={example}
              type="button"
              class="button"
              disabled={running}
              onClick={() => begin(example, { query: { example } })}
            >
              {example}
            </button>
          ))}
          <label class="button">
            <input type="file" class="unseen" onChange={(event) => open(event.currentTarget.files?.[0])} />
            <FileUp /> Edit a file of yours
          </label>
        </div>
        <Failure error={error} />
      </form>
      <h2>Or upload it as it is</h2>
      <Upload />
    </>
  );
}
