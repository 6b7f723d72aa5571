import type { Variable } from "../../api/catalogue";
import { words } from "../../locale/language";
import { minus, money, moneyDifference } from "../../locale/numbers";
import { own, type Standing, type View } from "../../session/view";
import { useSession, useView } from "../context";
import { standingWord } from "../wording";

interface Props {
  variable: Variable;
  value: string;
  standing: Standing;
}

/** How a value stands, and what picking it would do to the total. */
export function Facts({ variable, value, standing }: Props) {
  const [session, view] = [useSession(), useView()];
  const { currency = "" } = view.state.price ?? {};
  const weighed = session.differences.value;
  const stale = weighed !== undefined && weighed.of !== view.state;
  const unweighed = view.product.large || weighed?.whole === false;

  const excess = standing === "blocked" && own(own(weighed?.over_budget, variable.id), value);
  const tried = own(own(weighed?.differences, variable.id), value);
  const difference =
    (standing === "open" || standing === "default") &&
    (tried ?? (unweighed && listed(view, variable, value)));

  return (
    <span class="facts">
      {standing !== "open" && (
        <span class="standing">
          {excess
            ? words.value.overBy(money(excess, currency, { trailingZeroDisplay: "stripIfInteger" }))
            : standingWord(variable, value, standing)}
        </span>
      )}{" "}
      {difference && +difference !== 0 && (
        <span class="difference" data-stale={stale} data-overdue={weighed?.overdue}>
          {!tried && "≈\u00a0"}
          {moneyDifference(difference, currency)}
        </span>
      )}
    </span>
  );
}

/** The value's own price against that of the present one, without the consequences of either. */
function listed(view: View, variable: Variable, value: string): string {
  const price = (wanted?: string) => variable.values?.find(({ id }) => id === wanted)?.price ?? "0";
  return minus(price(value), price(view.current(variable)));
}
