import { useState } from "preact/hooks";
import { isFromEditor, type Version } from "../../api/admin";
import { type Correction, MAY_HAVE_SHEETS, type Sheets } from "../../api/sheets";
import { Failure } from "../../ui/Notice";
import { useAnswer } from "../../ui/useAnswer";
import { useTask } from "../../ui/useTask";
import { admin, refresh, versionPath } from "../admin";
import { Card } from "../Card";
import { addressOf } from "../route";
import { Sheet } from "./Sheet";
import "../../styles/sheets.css";

const sheetsOf = async (version?: Version) =>
  version && MAY_HAVE_SHEETS.test(version.filename) ? admin<Sheets>(`${versionPath(version)}/sheets`) : null;

/** A version that was made in the editor goes back to the last file before it. */
function sourceOfPublished(newestFirst: Version[]): Version | undefined {
  const at = newestFirst.findIndex(({ published }) => published);
  return at < 0 ? undefined : newestFirst.slice(at).find((each) => !isFromEditor(each));
}

/** How each sheet and column was read. Correcting that makes a new version from the same file. */
export function SheetsCard({ version, versions }: { version: Version; versions: Version[] }) {
  const { answer, error } = useAnswer(() => sheetsOf(version), [version.catalogue, version.version]);
  const source = sourceOfPublished(versions);
  const live = source === version ? undefined : source;
  const { answer: earlier } = useAnswer(() => sheetsOf(live), [live?.version]);
  const [edits, setEdits] = useState<Record<string, Correction>>({});
  const task = useTask();
  if (!answer?.sheets.length) return <Failure error={error} />;

  const corrections = {
    ...Object.fromEntries(answer.corrections.map((each) => [each.sheet, each])),
    ...edits,
  };
  const inherited = earlier?.corrections.filter(({ sheet }) => answer.sheets.some((s) => s.sheet === sheet));
  const send = (wanted: Correction[]) => () =>
    task.run(async () => {
      const made = await admin<Version>(`${versionPath(version)}/sheets`, { body: { corrections: wanted } });
      location.hash = addressOf(made.catalogue, made.version);
      refresh();
    });

  return (
    <Card id="sheets" title="How the sheets were read">
      {live && !!inherited?.length && !answer.corrections.length && (
        <p>
          Version {live.version} has corrections that this one lacks.{" "}
          <button type="button" class="link" disabled={task.running} onClick={send(inherited)}>
            Apply them to this file
          </button>
        </p>
      )}
      {answer.sheets.map((reading) => (
        <Sheet
          key={`${reading.file}:${reading.sheet}`}
          reading={reading}
          correction={corrections[reading.sheet] ?? { sheet: reading.sheet }}
          unfolded={answer.sheets.length <= 2 || reading.guessed || !reading.kind}
          onChange={(correction) => setEdits({ ...edits, [reading.sheet]: correction })}
        />
      ))}
      <div class="buttons">
        <button
          type="button"
          class="button"
          disabled={task.running || !Object.keys(edits).length}
          onClick={send(Object.values(corrections))}
        >
          Read again as a new version
        </button>
        {answer.corrections.length > 0 && (
          <button type="button" class="link" disabled={task.running} onClick={send([])}>
            Remove all corrections
          </button>
        )}
      </div>
      <Failure error={task.error} />
    </Card>
  );
}
