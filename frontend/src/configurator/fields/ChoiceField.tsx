import { NOT_APPLICABLE, type Value, type Variable } from "../../api/catalogue";
import { nameOf, translate, words } from "../../locale/language";
import { useView } from "../context";
import { moveByArrows } from "./arrows";
import { Field } from "./Field";
import { ValueList } from "./ValueList";
import { ValueOption } from "./ValueOption";

const MOST_CARDS = 12;
const MOST_SWATCHES = 24;

/** Swatches for colours, cards for a few values, and a list to search for many. */
export function ChoiceField({ variable, query }: { variable: Variable; query?: string }) {
  const current = useView().current(variable);
  const values = (variable.values ?? []).filter(({ id }) => id !== NOT_APPLICABLE);
  const pictured = values.some(isPictured);
  const entrance = values.find(({ id }) => id === current) ?? values[0];

  return (
    <Field subject={variable} hint={current === NOT_APPLICABLE && words.value.notApplicable}>
      {values.length > (pictured ? MOST_SWATCHES : MOST_CARDS) ? (
        <ValueList key={query} variable={variable} values={values} wanted={query} />
      ) : (
        <div
          class="cards"
          data-size={pictured ? "swatch" : values.every(isBrief) ? "brief" : "full"}
          role="radiogroup"
          aria-label={nameOf(variable)}
          onKeyDown={moveByArrows}
        >
          {values.map((value) => (
            <ValueOption key={value.id} variable={variable} value={value} skipped={value !== entrance} />
          ))}
        </div>
      )}
    </Field>
  );
}

export const isPictured = (value: Value) => Boolean(value.swatch ?? value.image);

const isBrief = (value: Value) => nameOf(value).length <= 10 && !translate(value.description);
