import { TriangleAlert } from "lucide-preact";
import { isFromEditor, type Version } from "../../api/admin";
import { Notice } from "../../ui/Notice";

/** What a maker must know before pressing Publish. */
export function Cautions({ version, published }: { version: Version; published?: Version }) {
  const isGuessed = version.diagnostics.some(({ code }) => code === "guessed_layout");
  const undoesEdits =
    published && published.version < version.version && isFromEditor(published) && !isFromEditor(version);
  const showSheets = () => document.getElementById("sheets")?.scrollIntoView();
  if (version.status !== "ready") return null;
  return (
    <>
      {undoesEdits && (
        <Notice icon={TriangleAlert} tone="warning">
          <p>
            Version {published.version} was made in the editor, and this file would replace it whole. What was
            added there is lost, unless the file has it too. To keep it, paste your changes into the editor,
            or make them in an Excel export of version {published.version}.
          </p>
        </Notice>
      )}
      {isGuessed && (
        <Notice icon={TriangleAlert} tone="warning">
          <p>
            The layout of a sheet was guessed. You can confirm or correct it here, without editing the file.
          </p>
          <button type="button" class="button" onClick={showSheets}>
            Check the reading
          </button>
        </Notice>
      )}
    </>
  );
}
