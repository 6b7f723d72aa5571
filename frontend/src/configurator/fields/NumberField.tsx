import { useSignal } from "@preact/signals";
import { NOT_APPLICABLE, type Variable } from "../../api/catalogue";
import type { Run } from "../../api/session";
import { nameOf, words } from "../../locale/language";
import { money, number } from "../../locale/numbers";
import { useSession, useView } from "../context";
import { standingWord } from "../wording";
import { Field } from "./Field";
import { Slider } from "./Slider";

const MOST_RUNS = 6;

export function NumberField({ variable }: { variable: Variable }) {
  const [session, view] = [useSession(), useView()];
  const { id, min = "0", max = "0", unit, unit_price } = variable;
  const { currency } = view.product.catalogue;
  const unsent = useSignal<string | undefined>(undefined);

  const current = view.current(variable);
  const applies = current !== NOT_APPLICABLE;
  const standing = current && applies ? view.standing(variable, current) : "open";
  const value = unsent.value ?? (applies ? current : undefined);
  const runs = view.runs(id) ?? [[min, max]];

  const commit = () => {
    const typed = unsent.value;
    unsent.value = undefined;
    if (typed) session.act({ op: "assign", variable: id, value: typed });
    else if (typed === "" && view.assigned.has(id)) session.act({ op: "retract", variable: id });
  };
  // A field reads as empty while it holds something that is no number, and that must withdraw nothing.
  const commitTyped = ({ currentTarget: input }: { currentTarget: HTMLInputElement }) => {
    if (input.validity.badInput) unsent.value = undefined;
    else commit();
  };

  return (
    <Field
      subject={variable}
      hint={
        applies ? standing !== "open" && standingWord(variable, current, standing) : words.value.notApplicable
      }
    >
      <div class="number" data-standing={standing}>
        <label class="input">
          <input
            type="number"
            min={min}
            max={max}
            step={variable.step}
            aria-label={nameOf(variable)}
            value={value ?? ""}
            onInput={(event) => (unsent.value = event.currentTarget.value)}
            onChange={commitTyped}
            onBlur={commitTyped}
          />
          {unit}
        </label>
        <Slider
          variable={variable}
          runs={runs}
          value={value === "" ? undefined : value}
          onMove={(moved) => (unsent.value = moved)}
          onRelease={commit}
        />
        <p class="hint">
          <span>{runs.length > 0 && `${words.value.possible} ${runsText(runs)} ${unit ?? ""}`}</span>
          {unit_price && currency && (
            <span>
              {money(unit_price, currency)} / {unit ?? 1}
            </span>
          )}
        </p>
      </div>
    </Field>
  );
}

function runsText(runs: Run[]): string {
  const texts = runs.map(([low, high]) => (low === high ? number(low) : `${number(low)} – ${number(high)}`));
  if (texts.length > MOST_RUNS) texts.splice(MOST_RUNS - 2, texts.length - MOST_RUNS + 1, "…");
  return texts.join(" · ");
}
