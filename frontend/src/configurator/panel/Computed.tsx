import { NOT_APPLICABLE } from "../../api/catalogue";
import { nameOf } from "../../locale/language";
import { figure } from "../../locale/numbers";
import { own } from "../../session/view";
import { useProduct, useSession } from "../context";

/** The numbers of the product on the page. While a required value is open, their lowest and highest, if known. */
export function Computed() {
  const { computed, proposal, required } = useSession().state.value;
  const rows = useProduct().catalogue.computed.flatMap((each) => {
    const proposed = required?.length ? undefined : own(proposal?.computed, each.id);
    const ends = proposed ? { min: proposed, max: proposed, exact: true } : own(computed, each.id);
    if (!ends?.exact || proposed === NOT_APPLICABLE) return [];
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
