import { Grid3x3 } from "lucide-preact";
import type { Path } from "../../../api/drafts";
import { FindingsAt } from "../Findings";
import { useDraft } from "../model/draft";
import { at, fieldsOf, listOf, wordOf } from "../model/json";
import { optionsOf, scopeOf } from "../model/names";
import { type Field, isNested } from "../model/schema";
import { anyText } from "../model/texts";
import { RecordForm } from "../RecordForm";
import { RecordTable } from "../tables/RecordTable";

const BASE = ["base_price", "currency"];

const INTRODUCTIONS = new Map([
  [
    "prices",
    "The base price, and prices that hang on several options. The price of one value stands beside it, under Options.",
  ],
  [
    "tests",
    "Choices that must stay possible, or impossible. Make some in the preview, and keep them as a test.",
  ],
  [
    "computed",
    "Numbers that follow from the options, such as an area: width * depth / 10000. Rules and prices can use them.",
  ],
  [
    "parts",
    "What a product has several of, such as the bays of a wardrobe. To begin one, add an option of the type “Repeated parts”.",
  ],
  [
    "picture",
    "The picture that follows the customer's choices: photos and shapes, the lowest first. Each can have a condition, and formulas for its place and size.",
  ],
  [
    "bom",
    "What an order is built from. A part number such as TOP-{wood} takes the article number of the chosen value.",
  ],
]);

/** Any list of the format as a table. Grids and the like that its rows hold get cards of their own. */
export function RecordsTab({ path, field }: { path: Path; field: Field }) {
  const draft = useDraft();
  const rows = listOf(draft.get(path));
  const nested = draft.schema.fields(field.record).filter(isNested);
  const [down, across] = optionsOf(draft.document.value, scopeOf([...path, 0]), "");
  const addGrid = () => {
    const grid = { down: down?.id ?? "", ...(across && { across: across.id, columns: [] }), rows: [] };
    draft.set(path, [...rows, { label: "Price grid", grid }]);
    draft.sought.value = [...path, rows.length, "grid", "down"];
  };
  return (
    <>
      <p class="description">{INTRODUCTIONS.get(field.name) ?? field.hint}</p>
      {field.name === "prices" && path.length === 1 && (
        <section class="card">
          <RecordForm
            path={[]}
            owner="the product"
            fields={draft.schema.fields().filter(({ name }) => BASE.includes(name))}
          />
        </section>
      )}
      {rows.map((row, position) => {
        const fields = nested.filter(({ name }) => at(row, [name]) !== undefined);
        const owner = anyText(fieldsOf(row).label) || wordOf(fieldsOf(row).id) || `row ${position + 1}`;
        return (
          fields.length > 0 && (
            <section key={position} class="card">
              <h2>{owner}</h2>
              <RecordForm path={[...path, position]} {...{ fields, owner }} />
            </section>
          )
        );
      })}
      <section class="card">
        <RecordTable {...{ path, field }} />
        <FindingsAt path={path} />
        {nested.some(({ name }) => name === "grid") && (
          <div class="buttons">
            <button type="button" class="button" onClick={addGrid}>
              <Grid3x3 /> Add a price grid
            </button>
          </div>
        )}
      </section>
    </>
  );
}
