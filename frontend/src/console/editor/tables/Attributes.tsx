import { X } from "lucide-preact";
import type { Fields, Json, Path } from "../../../api/drafts";
import { IconButton } from "../../../ui/IconButton";
import { useDraft } from "../model/draft";
import { at, listOf, mapKeys, put } from "../model/json";
import { withUsesRenamed } from "../model/renaming";
import { Cell } from "./Cell";

interface Props {
  /** Of the values that have them. */
  path: Path;
  label: string;
  ids: string[];
  onGone: (id: string) => void;
}

/** Renames and removes the columns of numbers that formulas read, as in `fabric.rate`. */
export function Attributes({ path, label, ids, onGone }: Props) {
  const draft = useDraft();
  const change = (document: Fields, old: string, inValue: (value: Json) => Json) => {
    draft.replace(put(document, path, listOf(at(document, path)).map(inValue)) as Fields);
    onGone(old);
  };
  const rename = (old: string) => (id: string) => {
    if (!id) return "It needs an id.";
    if (ids.includes(id)) return `The id “${id}” is taken.`;
    const renamed = (value: Json) => mapKeys(at(value, ["attributes"]), (key) => (key === old ? id : key));
    const document = withUsesRenamed(draft.document.value, [...path, "attributes"], old, id);
    change(document, old, (value) => put(value, ["attributes"], renamed(value)));
  };
  const remove = (id: string) => () =>
    change(draft.document.value, id, (value) => put(value, ["attributes", id], undefined));

  return (
    <>
      {ids.length > 0 && <span class="hint">Attributes</span>}
      {ids.map((id, position) => (
        <span key={position} class="sentence attribute">
          <Cell
            column={{ kind: "word", isId: true }}
            label={`Attribute ${id} in ${label}`}
            value={id}
            onChange={rename(id)}
          />
          <IconButton icon={X} label={`Remove the attribute ${id} in ${label}`} onClick={remove(id)} />
        </span>
      ))}
    </>
  );
}
