import type { Edit } from "../../api/changes";
import { number } from "../../locale/numbers";
import { titleOf } from "../editor/model/schema";
import { Table } from "../Table";
import { useMore } from "../useMore";
import type { Naming } from "./naming";

/** Every place at which the source differs, so that no label, tax or line of materials changes unseen. */
export function Edits({ edits, naming, open }: { edits: Edit[]; naming: Naming; open: boolean }) {
  const { shown, more } = useMore(edits, 10);
  if (!edits.length) return <p class="description">Nothing has changed.</p>;
  return (
    <details class="edits" open={open}>
      <summary>{edits.length === 1 ? "The one edit" : `All ${number(edits.length)} edits`}</summary>
      <Table
        columns={["Where", "Before", "After"]}
        rows={shown.map(({ path, before, after }) => [placeText(path, naming), before ?? "–", after ?? "–"])}
      />
      {more}
    </details>
  );
}

const REVIEWED_APART = ["variables", "rules", "prices", "computed"];

/** Such as the tax or the bill of materials, whose loss changes no product. */
export function removedWhole(edits: Edit[]): string[] {
  return edits.flatMap(({ path, after }) => {
    const [field = "", ...within] = path;
    if (after !== null) return [];
    if (within.at(-1) === "image") return "Photos";
    return within.length || REVIEWED_APART.includes(field) ? [] : titleOf(field);
  });
}

/** Fields and the names in them take turns, as in `variables`, `top`, `values`, `oak`, `price`. */
function placeText(path: string[], naming: Naming): string {
  const option = path[0] === "variables" ? naming.get(path[1] ?? "") : undefined;
  const value = path[2] === "values" ? option?.values.find(({ id }) => id === path[3]) : undefined;
  const titled = path.map((key, at) => (at % 2 ? key : titleOf(key)));
  const named = value
    ? [option?.label, value.label, ...titled.slice(4)]
    : [option?.label, ...titled.slice(2)];
  return (option ? named : titled).filter(Boolean).join(" › ");
}
