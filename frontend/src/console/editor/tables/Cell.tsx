import { ImagePlus, X } from "lucide-preact";
import { useState } from "preact/hooks";
import { IconButton } from "../../../ui/IconButton";
import { useTask } from "../../../ui/useTask";
import { admin } from "../../admin";
import { useDraft } from "../model/draft";
import { type Column, isYes } from "./columns";

interface Props {
  column: Pick<Column, "kind" | "keywords" | "isId">;
  label: string;
  value: string;
  placeholder?: string;
  invalid?: boolean;
  /** A photo that fills the product's picture, rather than a tile. */
  large?: boolean;
  /** May answer why it refuses the text. */
  onChange: (text: string) => unknown;
}

/** The control for one field, in a table or a form. */
export function Cell(props: Props) {
  const { column, label, value, invalid, onChange } = props;
  const named = { "aria-label": label, "aria-invalid": invalid };
  if (column.kind === "photo") return <Photo {...props} />;
  if (column.kind === "flag") {
    const toggle = () => onChange(isYes(value) ? "" : "true");
    return <input type="checkbox" {...named} checked={isYes(value)} onChange={toggle} />;
  }
  if (column.kind !== "keyword") return <Text {...props} />;
  return (
    <select {...named} value={value} onChange={(event) => onChange(event.currentTarget.value)}>
      {[...new Set(["", ...(column.keywords ?? []), value])].map((keyword) => (
        <option key={keyword}>{keyword}</option>
      ))}
    </select>
  );
}

/** Keeps what is being typed, which the document may spell otherwise: `a; ` is there just `a`. */
function Text({ column, label, value, placeholder, invalid, onChange }: Props) {
  const epoch = useDraft().epoch.value;
  const [typed, setTyped] = useState<{ text: string; epoch: number } | null>(null);
  const shown = typed?.epoch === epoch ? typed.text : value;

  const finish = (event: Event & { currentTarget: HTMLInputElement }) => {
    const refusal = column.isId && shown !== value ? onChange(shown.trim()) : undefined;
    setTyped(null);
    if (typeof refusal !== "string") return;
    event.stopPropagation();
    event.currentTarget.setCustomValidity(refusal);
    event.currentTarget.reportValidity();
  };
  return (
    <input
      aria-label={label}
      aria-invalid={invalid}
      data-kind={column.isId ? "formula" : column.kind}
      value={shown}
      placeholder={placeholder}
      spellcheck={column.kind === "texts"}
      autocomplete="off"
      onInput={({ currentTarget: input }) => {
        input.setCustomValidity("");
        setTyped({ text: input.value, epoch });
        if (!column.isId) onChange(input.value);
      }}
      onKeyDown={(event) => event.key === "Enter" && finish(event)}
      onBlur={finish}
    />
  );
}

function Photo({ label, value, invalid, large, onChange }: Props) {
  const { run, running, error } = useTask();
  const send = (file?: File) => {
    if (!file) return;
    const body = new FormData();
    body.set("file", file);
    const query = { large };
    run(async () => onChange((await admin<{ image: string }>("/admin/pictures", { body, query })).image));
  };
  const drop = (event: DragEvent) => {
    event.preventDefault();
    if (event.type === "drop") send(event.dataTransfer?.files[0]);
  };
  return (
    <span class="photo" aria-busy={running} data-invalid={invalid} onDragOver={drop} onDrop={drop}>
      <label title="Choose or drop a photo">
        <input
          type="file"
          accept="image/*"
          class="unseen"
          aria-label={label}
          onChange={({ currentTarget: input }) => {
            send(input.files?.[0]);
            input.value = "";
          }}
        />
        {value.startsWith("data:") ? <img src={value} alt="" /> : value ? "Linked" : <ImagePlus />}
      </label>
      {value && <IconButton icon={X} label={`Remove: ${label}`} onClick={() => onChange("")} />}
      {error && <span role="alert">{error.message}</span>}
    </span>
  );
}
