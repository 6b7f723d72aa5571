import { useSignal } from "@preact/signals";
import { NOT_APPLICABLE, type Variable } from "../../api/catalogue";
import { nameOf, words } from "../../locale/language";
import { money } from "../../locale/numbers";
import { useSession, useView } from "../context";
import { runsText, standingWord } from "../wording";
import { Field } from "./Field";
import { Slider } from "./Slider";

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
          <span>{runs.length > 0 && `${words.value.possible} ${runsText(runs, variable)}`}</span>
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
