import { ChevronRight } from "lucide-preact";
import { useReducer } from "preact/hooks";
import type { Group, Variable } from "../../api/catalogue";
import { nameOf, words } from "../../locale/language";
import { isTaken, type View } from "../../session/view";
import { Windowed } from "../../ui/Windowed";
import { useProduct, useView } from "../context";
import { boundsHint } from "../wording";
import { moveByArrows } from "./arrows";
import { BooleanOption } from "./BooleanOption";
import { NumberField } from "./NumberField";

/** A feature, and when it is unfolded the groups of its children. */
export function Feature({ variable, unfolded }: { variable: Variable; unfolded?: boolean }) {
  const view = useView();
  const { product } = view;
  const groups = product.groupsBelow(variable.id);
  const open =
    groups.length > 0 && (product.unfolded.get(variable.id) ?? unfolded ?? opensUnasked(view, variable));
  const [, redraw] = useReducer((renders: number) => renders + 1, 0);

  const fold = () => {
    product.unfolded.set(variable.id, !open);
    redraw(undefined);
  };

  return (
    <div class="feature">
      <div class="feature-row">
        {groups.length > 0 && (
          <button
            type="button"
            class="icon-button fold"
            aria-expanded={open}
            aria-label={words.value.optionsOf(nameOf(variable))}
            onClick={fold}
          >
            <ChevronRight />
          </button>
        )}
        {variable.type === "number" ? (
          <NumberField variable={variable} />
        ) : (
          <BooleanOption variable={variable} />
        )}
      </div>
      {open && groups.map((group) => <FeatureGroup key={group.id} group={group} />)}
    </div>
  );
}

export function FeatureGroup({ group }: { group: Group }) {
  const product = useProduct();
  const hint = boundsHint(group);
  return (
    <div
      class="feature-group"
      role={group.kind === "alternative" ? "radiogroup" : "group"}
      aria-label={nameOf(product.variable(group.parent ?? group.id))}
      onKeyDown={moveByArrows}
    >
      {hint && <p class="hint">{hint}</p>}
      <Windowed items={group.members} itemHeight={45} whole={product.small}>
        {(id) => <Feature key={id} variable={product.variable(id)} />}
      </Windowed>
    </div>
  );
}

/** What is taken opens. A large tree would then be endless, so there only a way to the first questions does. */
function opensUnasked(view: View, feature: Variable): boolean {
  const { product } = view;
  if (feature.type === "number") return true;
  const standing = view.standing(feature, "true");
  if (standing === "chosen" || !product.large) return isTaken(standing);
  const asks = product.groupsBelow(feature.id).every(({ kind }) => kind !== "mandatory");
  return isTaken(standing) && (asks || product.groupOf(feature.id)?.members[0] === feature.id);
}
