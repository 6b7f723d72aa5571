import { useSignal } from "@preact/signals";
import type { Variable } from "../../api/catalogue";
import { nameOf, words } from "../../locale/language";
import { moneyDifference, number } from "../../locale/numbers";
import { own } from "../../session/view";
import { useSession, useView } from "../context";
import { Field } from "./Field";

/** What is typed is sent on Enter or on leaving the field, so that one undo takes back the whole text. */
export function TextField({ variable }: { variable: Variable }) {
  const [session, view] = [useSession(), useView()];
  const { id, max_length = 0, price } = variable;
  const { currency } = view.product.catalogue;
  const unsent = useSignal<string | undefined>(undefined);
  const sent = view.assigned.get(id)?.value ?? "";
  const text = unsent.value ?? sent;
  const applies = own(view.state.texts, id)?.applies !== false;

  const commit = () => {
    const typed = unsent.value?.trim();
    unsent.value = undefined;
    if (typed === undefined || typed === sent) return;
    session.act(typed ? { op: "assign", variable: id, value: typed } : { op: "retract", variable: id });
  };

  return (
    <Field subject={variable} hint={!applies && words.value.notApplicable}>
      <div class="text-field" data-standing={sent ? "chosen" : "open"}>
        <label class="input">
          <input
            type="text"
            maxLength={max_length}
            autocomplete="off"
            aria-label={nameOf(variable)}
            aria-required={variable.required}
            value={text}
            onInput={(event) => (unsent.value = event.currentTarget.value)}
            onChange={commit}
            onBlur={commit}
          />
        </label>
        <p class="hint">
          <span>
            {number(text.length)} / {number(max_length)}
          </span>
          {price && currency && <span>{moneyDifference(price, currency)}</span>}
        </p>
      </div>
    </Field>
  );
}
