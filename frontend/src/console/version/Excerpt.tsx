import type { LinesExcerpt, Place, SheetExcerpt, Version } from "../../api/admin";
import { useAnswer } from "../../ui/useAnswer";
import { admin, versionPath } from "../admin";
import { placeText } from "../wording";

/** The lines or the cells around a place in the source, with that place marked. */
export function Excerpt({ version, place }: { version: Version; place: Place }) {
  const { file, line, sheet, cell } = place;
  const { answer, error } = useAnswer(
    () =>
      admin<LinesExcerpt | SheetExcerpt>(`${versionPath(version)}/excerpt`, {
        query: { file, line, sheet, cell },
      }),
    [file, line, sheet, cell],
  );
  if (!answer) return error ? <p class="hint">{error.message}</p> : null;
  return (
    <div class="excerpt" role="group" aria-label={placeText(place)} tabIndex={0}>
      {"lines" in answer ? <Lines {...answer} place={place} /> : <Cells {...answer} place={place} />}
    </div>
  );
}

function Lines({ lines, place }: LinesExcerpt & { place: Place }) {
  return (
    <div class="lines">
      {lines.map(({ number, text }) => (
        <div key={number}>
          <span>{number}</span>
          {number === place.line ? <mark>{text}</mark> : <code>{text}</code>}
        </div>
      ))}
    </div>
  );
}

function Cells({ columns, rows, place }: SheetExcerpt & { place: Place }) {
  return (
    <table class="cells">
      <thead>
        <tr>
          <td />
          {columns.map((column) => (
            <th key={column}>{column}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map(({ number, cells }) => (
          <tr key={number}>
            <th scope="row">{number}</th>
            {columns.map((column, at) => (
              <td key={column}>
                {`${column}${number}` === place.cell ? <mark>{cells[at]}</mark> : cells[at]}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
