import type { Action } from "../api/session";
import { words } from "../locale/language";
import { minus, money, moneyDifference } from "../locale/numbers";
import { own } from "../session/view";
import { useAnswer } from "../ui/useAnswer";
import { useSession, useView } from "./context";
import { givenUpBy, inOneLine, moved, newValues } from "./moves";
import { runsText, sentence, variableName } from "./wording";

/** What a repair would bring in place of what it gives up, and the total after it. */
export function Outcome({ retry }: { retry: Action }) {
  const [session, { product, state }] = [useSession(), useView()];
  const { answer: after } = useAnswer(() => session.rehearse(retry), []);
  if (!after) return <div class="outcome" aria-busy />;

  const givenUp = givenUpBy(retry);
  const toEnter = givenUp.filter((id) => after.required?.includes(id));
  const measures = toEnter.flatMap((id) => {
    const [variable, runs] = [product.variable(id), own(after.ranges, id)];
    return runs
      ? sentence({ subject: variableName(product, variable), answer: runsText(runs, variable) })
      : [];
  });
  // What follows from a value that the shopper has yet to enter would only be that of an example.
  const following = toEnter.length ? [] : moved(state, after);
  const phrases = [
    ...measures,
    ...newValues(product, [...new Set([...givenUp, ...following])], retry, after),
  ];
  const [before, total] = [state.proposal?.total, toEnter.length ? null : after.proposal?.total];
  const currency = state.price?.currency ?? "";
  const difference = before && total && minus(total, before);

  return (
    <div class="outcome" aria-busy={false}>
      {phrases.length > 0 && (
        <p>
          <span class="hint">{words.value.instead}</span> {inOneLine(phrases)}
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

interface Miss {
  action: Action;
  budget: string;
  /** No choice is to blame. */
  hopeless: boolean;
}

/** By how much the wish and the budget miss each other, at the lowest total that the shopper's choices allow. */
export function Shortfall({ action, budget, hopeless }: Miss) {
  const session = useSession();
  const loose = session.state.value.choices.flatMap((each) =>
    each.op !== "budget" && (hopeless || (each.op === "assign" && each.completed)) ? each.variable : [],
  );
  const unlimited: Action =
    action.op === "assign"
      ? { ...action, retract: [...givenUpBy(action), ...loose], lift_budget: true }
      : { op: "budget", max_price: null, retract: loose };
  const price = useAnswer(() => session.rehearse(unlimited), []).answer?.price;
  if (!price?.exact || +price.min <= +budget) return null;
  const [lowest, excess] = [price.min, minus(price.min, budget)];
  return <p>{words.value.shortfall(money(lowest, price.currency), money(excess, price.currency))}</p>;
}
