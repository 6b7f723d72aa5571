import { CircleX, TriangleAlert } from "lucide-preact";
import type { Finding, Path } from "../../api/drafts";
import { useMore } from "../useMore";
import { useDraft } from "./model/draft";
import { at, isFields } from "./model/json";

/** The findings that belong to one place of the draft. */
export function FindingsAt({ path }: { path: Path }) {
  // Each rule of a contradiction has a finding of its own.
  const findings = useDraft().findings(path);
  const clashes = findings.some(({ code }) => code === "clashing_rule");
  return <Findings findings={findings.filter(({ code }) => !clashes || code !== "contradiction")} />;
}

export function Findings({ findings, linked }: { findings: Finding[]; linked?: boolean }) {
  const draft = useDraft();
  const { shown, more } = useMore(findings, 3);
  if (!findings.length) return null;
  return (
    <div class="findings">
      {shown.map(({ severity, code, message, path }, position) => {
        // A field that the format lacks has no input in which to mend it.
        const stray = code === "unknown_key" && !isFields(at(draft.document.value, path));
        return (
          <div key={position} class="finding" data-tone={severity === "error" ? "bad" : "warning"}>
            {severity === "error" ? <CircleX /> : <TriangleAlert />}
            <p>
              {message}
              {linked && path.length > 0 && (
                <button type="button" class="link" onClick={() => (draft.sought.value = path)}>
                  Show
                </button>
              )}
              {stray && path.length > 0 && draft.settled.value && (
                <button type="button" class="link" onClick={() => draft.set(path, undefined)}>
                  Remove “{path.at(-1)}”
                </button>
              )}
            </p>
          </div>
        );
      })}
      {more}
    </div>
  );
}
