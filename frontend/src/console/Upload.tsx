import { useSignal } from "@preact/signals";
import { FileUp } from "lucide-preact";
import type { Version } from "../api/admin";
import { API } from "../api/request";
import { plain } from "../configurator/matching";
import { Failure } from "../ui/Notice";
import { useTask } from "../ui/useTask";
import { admin, refresh, versionsPath } from "./admin";
import { addressOf } from "./route";

const SLUG = /^[a-z0-9][\w.-]*$/i;

/** Takes a file as the next version of `slug`, or without one as a catalogue whose name it asks for. */
export function Upload({ slug }: { slug?: string }) {
  const typed = useSignal("");
  const hovering = useSignal(false);
  const { run, running, error } = useTask();

  const send = (file: File | undefined) => {
    if (!file) return;
    const body = new FormData();
    body.set("file", file);
    run(async () => {
      const address = typed.value.trim();
      const wanted = SLUG.test(address) ? address : slugOf(address || file.name.replace(/\.[^.]*$/, ""));
      const made = await admin<Version>(versionsPath(slug ?? wanted), { body });
      location.hash = addressOf(made.catalogue, made.version);
      refresh();
    });
  };
  const drag = (event: DragEvent) => {
    event.preventDefault();
    hovering.value = event.type === "dragover";
    if (event.type === "drop") send(event.dataTransfer?.files[0]);
  };

  return (
    <div class="upload" data-new={!slug}>
      {!slug && (
        <label class="labelled">
          Address
          <span class="input">
            /c/
            <input
              placeholder="from the file name"
              onInput={(event) => (typed.value = event.currentTarget.value)}
            />
          </span>
        </label>
      )}
      <label class="drop" data-hovering={hovering.value} onDragOver={drag} onDragLeave={drag} onDrop={drag}>
        <input
          type="file"
          class="unseen"
          onChange={({ currentTarget: input }) => {
            send(input.files?.[0]);
            input.value = ""; // The same file, once mended, must count as a change.
          }}
        />
        <FileUp />
        <b>{running ? "Uploading…" : `Drop ${slug ? "a new version" : "a file"} here, or choose one`}</b>
        <span class="hint">Excel, ODS, CSV, YAML, JSON, UVL, COOM, FeatureIDE, XCSP, DIMACS or a zip</span>
      </label>
      <Failure error={error} />
      {!slug && (
        <p class="description">
          Prefer a spreadsheet? <a href={`${API}/template.xlsx`}>Download the Excel template</a>.
        </p>
      )}
    </div>
  );
}

/** "Büro Desk" becomes `buro-desk`. */
export function slugOf(name: string): string {
  return (
    plain(name)
      .match(/[a-z0-9]+/g)
      ?.join("-") ?? "catalogue"
  );
}
