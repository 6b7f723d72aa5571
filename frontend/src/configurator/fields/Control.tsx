import { type Group, NOT_APPLICABLE, type Variable } from "../../api/catalogue";
import { nameOf, words } from "../../locale/language";
import { PartField } from "../../parts/PartField";
import { Windowed } from "../../ui/Windowed";
import { useProduct, useView } from "../context";
import type { Item } from "../layout";
import { boundsHint, valueName } from "../wording";
import { BooleanOption } from "./BooleanOption";
import { ChoiceField, isPictured } from "./ChoiceField";
import { Feature, FeatureGroup } from "./Feature";
import { Field } from "./Field";
import { NumberField } from "./NumberField";
import { TextField } from "./TextField";

const MOST_CARDS = 24;

/** The control that suits a variable or a group. */
export function Control({ item, query }: { item: Item; query?: string }) {
  const product = useProduct();
  if ("instances" in item) return <PartField part={item} />;
  if ("members" in item) {
    if (!item.parent) return <SetField group={item} />;
    return (
      <div class="rows tree">
        <FeatureGroup group={item} />
      </div>
    );
  }
  if (item.type === "choice") return <ChoiceField variable={item} query={query} />;
  if (item.type === "number") return <NumberField variable={item} />;
  if (item.type === "text") return <TextField variable={item} />;
  if (item.required && !product.groupOf(item.id)) return <ChoiceField variable={asQuestion(item)} />;
  return product.isFeature(item.id) ? (
    <div class="rows tree">
      <Feature variable={item} unfolded={!query} />
    </div>
  ) : (
    <div class="rows lone">
      <BooleanOption variable={item} />
    </div>
  );
}

/** A switch cannot tell "no" from no answer. */
function asQuestion(variable: Variable): Variable {
  const values = variable.values?.map((value) => ({
    ...value,
    label: { "": valueName(variable, value.id) },
  }));
  return { ...variable, type: "choice", values };
}

function SetField({ group }: { group: Group }) {
  const view = useView();
  const { product } = view;
  const applies = group.members.some((id) => view.current(product.variable(id)) !== NOT_APPLICABLE);
  const few = group.members.length <= MOST_CARDS;
  const pictured = few && group.members.some((id) => product.variable(id).values?.some(isPictured));
  return (
    <Field subject={group} hint={applies ? boundsHint(group) : words.value.notApplicable}>
      <div
        class={few ? "cards" : "rows"}
        data-size={pictured ? "swatch" : undefined}
        role="group"
        aria-label={nameOf(group)}
      >
        <Windowed items={group.members} itemHeight={45} whole={few || product.small}>
          {(id) => <BooleanOption key={id} variable={product.variable(id)} />}
        </Windowed>
      </div>
    </Field>
  );
}
