import { CircleX, TriangleAlert } from "lucide-preact";
import { useState } from "preact/hooks";
import { type Diagnostic, isFromEditor, type Version } from "../../api/admin";
import { number } from "../../locale/numbers";
import { Card } from "../Card";
import { useMore } from "../useMore";
import { placeText } from "../wording";
import { Excerpt } from "./Excerpt";

/** Each excerpt makes the server read the source, so only the first few are fetched unasked. */
const OPEN = 3;

export function DiagnosticsCard({ version }: { version: Version }) {
  const errors = version.diagnostics.filter(({ severity }) => severity === "error");
  const warnings = version.diagnostics.filter(({ severity }) => severity !== "error");
  const { shown, more } = useMore([...errors, ...warnings], errors.length ? 10 : OPEN);
  const edited = version.status === "ready" && isFromEditor(version); // nobody wrote its lines
  const title = [counted(errors.length, "error"), counted(warnings.length, "warning")]
    .filter(Boolean)
    .join(", ");

  return (
    <Card title={title}>
      {shown.map((diagnostic, at) => (
        <Finding key={at} version={version} diagnostic={diagnostic} unasked={at < OPEN && !edited} />
      ))}
      {more}
    </Card>
  );
}

function Finding({
  version,
  diagnostic,
  unasked,
}: {
  version: Version;
  diagnostic: Diagnostic;
  unasked: boolean;
}) {
  const { severity, code, message, location } = diagnostic;
  const [open, setOpen] = useState(unasked);
  const exact = location && (location.line ?? location.cell);

  return (
    <div class="finding" data-tone={severity === "error" ? "bad" : "warning"}>
      {severity === "error" ? <CircleX /> : <TriangleAlert />}
      <div>
        <p>{message}</p>
        <p class="hint">
          {[severity, code, location && placeText(location)].filter(Boolean).join(" · ")}{" "}
          {exact && !open && (
            <button type="button" class="link" onClick={() => setOpen(true)}>
              Show the source
            </button>
          )}
        </p>
        {exact && open && <Excerpt version={version} place={location} />}
      </div>
    </div>
  );
}

const counted = (count: number, noun: string) => count && `${number(count)} ${noun}${count === 1 ? "" : "s"}`;
