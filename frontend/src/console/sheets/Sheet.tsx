import type { ColumnReading, Correction, SheetReading } from "../../api/sheets";
import { Table } from "../Table";
import { BLANKS, capitalised, KINDS, USES, USES_IN } from "./words";

interface Props {
  reading: SheetReading;
  correction: Correction;
  unfolded: boolean;
  onChange: (correction: Correction) => void;
}

export function Sheet({ reading, correction, unfolded, onChange }: Props) {
  const { sheet, columns, guessed } = reading;
  const kind = correction.kind ?? reading.kind ?? "";
  const several = correction.several ?? reading.several;
  const blank = correction.blank ?? reading.blank;
  const change = (more: Partial<Correction>) => onChange({ ...correction, ...more });
  // A heading stays right when columns move in a later file.
  const keyOf = ({ heading, column }: ColumnReading) =>
    heading && columns.filter((each) => each.heading === heading).length === 1 ? heading : column;
  const useOf = (column: ColumnReading) => correction.columns?.[keyOf(column)] ?? column.use;
  const confirm = () => {
    const settled = columns.filter((each) => USES_IN[kind]?.includes(useOf(each)));
    const uses = Object.fromEntries(settled.map((each) => [keyOf(each), useOf(each)]));
    change({ kind, columns: uses, several, blank });
  };

  return (
    <details class="sheet-reading" open={unfolded}>
      <summary>
        <b>{sheet}</b> {KINDS[reading.kind ?? ""] ?? capitalised(reading.kind ?? "not read")}
        {guessed && <span class="badge">guessed</span>}
      </summary>
      <p class="description">
        {reading.kind ? "Read so" : "Not read"} because {reading.reason}.{" "}
        {guessed && !correction.kind && (
          <button type="button" class="link" onClick={confirm}>
            That is right
          </button>
        )}
      </p>
      {(columns.length > 0 || !reading.kind) && (
        <div class="sheet-settings">
          <label class="labelled">
            Layout
            <Choices value={kind} words={KINDS} onChange={(kind) => change({ kind, columns: {} })} />
          </label>
          {(kind in KINDS || !kind) && (
            <label class="labelled">
              Row of the header
              <input
                class="input"
                type="number"
                min={1}
                value={correction.header ?? reading.header ?? ""}
                onChange={({ currentTarget }) => change({ header: currentTarget.valueAsNumber || null })}
              />
            </label>
          )}
          {["variants", "surcharges", "allow", "forbid"].includes(kind) && (
            <label class="labelled">
              A blank cell means
              <Choices
                value={blank ?? ""}
                words={BLANKS}
                onChange={(blank) => change({ blank: blank || null })}
              />
            </label>
          )}
          {["options", "guide", "lists"].includes(kind) && (
            <label class="labelled">
              Categories that allow several options
              <input
                class="input"
                placeholder="Extras; Services, or - for none"
                defaultValue={several ? several.join("; ") || "-" : ""}
                onChange={({ currentTarget }) => change({ several: namesIn(currentTarget.value) })}
              />
            </label>
          )}
        </div>
      )}
      {columns.length > 0 && (
        <Table
          columns={["Column", "Heading", "First cell", "Read as"]}
          rows={columns.map((column) => [
            column.column,
            column.heading,
            column.example,
            USES_IN[kind] ? (
              <Choices
                label={`Column ${column.column} of ${sheet}`}
                value={kind === reading.kind ? useOf(column) : (correction.columns?.[keyOf(column)] ?? "")}
                words={Object.fromEntries(
                  Object.entries(USES).filter(([use]) => USES_IN[kind]?.includes(use)),
                )}
                onChange={(use) => change({ columns: { ...correction.columns, [keyOf(column)]: use } })}
              />
            ) : (
              (USES[column.use] ?? capitalised(column.use))
            ),
          ])}
        />
      )}
    </details>
  );
}

interface ChoicesProps {
  label?: string;
  value: string;
  words: Record<string, string>;
  onChange: (value: string) => void;
}

/** The present value may be one that only the reader can give. */
function Choices({ label, value, words, onChange }: ChoicesProps) {
  return (
    <select class="input" aria-label={label} value={value} onChange={(e) => onChange(e.currentTarget.value)}>
      {!(value in words) && (
        <option value={value} disabled>
          {USES[value] ?? (capitalised(value) || "To be decided")}
        </option>
      )}
      {Object.entries(words).map(([each, text]) => (
        <option key={each} value={each}>
          {text}
        </option>
      ))}
    </select>
  );
}

function namesIn(text: string): string[] | null {
  const names = text.split(";").map((name) => name.trim());
  return text.trim() ? names.filter((name) => name && name !== "-") : null;
}
