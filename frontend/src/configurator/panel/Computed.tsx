import { nameOf } from "../../locale/language";
import { figure } from "../../locale/numbers";
import { own } from "../../session/view";
import { useProduct, useSession } from "../context";

/** What follows from the choices: a number once they settle it, and until then its lowest and highest. */
export function Computed() {
  const { computed } = useSession().state.value;
  const rows = useProduct().catalogue.computed.flatMap((each) => {
    const ends = own(computed, each.id);
    if (!ends) return [];
    return (
      <div key={each.id}>
        <dt>{nameOf(each)}</dt>
        <dd>
          {ends.min !== ends.max && `${figure(ends.min)} – `}
          {figure(ends.max, each.unit)}
        </dd>
      </div>
    );
  });
  return rows.length > 0 && <dl class="computed">{rows}</dl>;
}
