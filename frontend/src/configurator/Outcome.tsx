import { NOT_APPLICABLE } from "../api/catalogue";
import type { Action, State } from "../api/session";
import { words } from "../locale/language";
import { minus, money, moneyDifference } from "../locale/numbers";
import { own, type View } from "../session/view";
import { useAnswer } from "../ui/useAnswer";
import { useSession, useView } from "./context";
import { sentence, valuePhrase } from "./wording";

const MOST_SHOWN = 6;

/** What a repair would bring in place of what it gives up, and the total after it. */
export function Outcome({ retry }: { retry: Action }) {
  const [session, view] = [useSession(), useView()];
  const { answer: after } = useAnswer(() => session.rehearse(retry), []);
  const [before, total] = [view.state.proposal?.total, after?.proposal?.total];
  const phrases = after ? changes(view, retry, after) : [];
  const currency = view.state.price?.currency ?? "";
  const difference = before && total && minus(total, before);

  return (
    <div class="outcome" aria-busy={!after}>
      {phrases.length > 0 && (
        <p>
          <span class="hint">{words.value.instead}</span> {phrases.slice(0, MOST_SHOWN).join(" · ")}
          {phrases.length > MOST_SHOWN && " …"}
        </p>
      )}
      {total && (
        <p>
          <span class="hint">{words.value.newTotal}</span> <b>{money(total, currency)}</b>
          {difference && +difference !== 0 && ` (${moneyDifference(difference, currency)})`}
        </p>
      )}
    </div>
  );
}

/** First what takes the place of the choices given up, then what else the page would show differently. */
function changes({ product, state }: View, retry: Action, after: State): string[] {
  const givenUp = "retract" in retry ? (retry.retract ?? []) : [];
  const moved = Object.entries(state.defaults ?? {}).filter(([id, was]) => own(after.defaults, id) !== was);
  return [...new Set([...givenUp, ...moved.map(([id]) => id)])].flatMap((id) => {
    const [variable, value] = [product.variable(id), own(after.defaults, id)];
    const shown = product.proposes(variable) || own(after.domains, id)?.length === 1;
    // That what is given up is gone, or the rival of what is wanted, goes without saying.
    const isImplied =
      value === "false" && (givenUp.includes(id) || product.groupOf(id)?.kind === "alternative");
    const isWanted = "variable" in retry && retry.variable === id;
    if (!value || value === NOT_APPLICABLE || !shown || isImplied || isWanted || variable.hidden) return [];
    return sentence(valuePhrase(product, id, value));
  });
}

/** By how much the wish and the budget miss each other, at the lowest total that the shopper's choices allow. */
export function Shortfall({ action, budget }: { action: Action; budget: string }) {
  const session = useSession();
  const filled = session.state.value.choices.flatMap((each) =>
    each.op === "assign" && each.completed ? each.variable : [],
  );
  const unlimited: Action =
    action.op === "assign"
      ? { ...action, retract: [...(action.retract ?? []), ...filled], lift_budget: true }
      : { op: "budget", max_price: null, retract: filled };
  const price = useAnswer(() => session.rehearse(unlimited), []).answer?.price;
  if (!price?.exact || +price.min <= +budget) return null;
  const [lowest, excess] = [price.min, minus(price.min, budget)];
  return <p>{words.value.shortfall(money(lowest, price.currency), money(excess, price.currency))}</p>;
}
