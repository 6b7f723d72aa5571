import type { Action, Choice, Explanation, Repair } from "../api/session";
import { words } from "../locale/language";
import { countAfter, isRearranging, renumbered } from "../parts/rearranging";
import { useAnswer } from "../ui/useAnswer";
import { Chips } from "./Chips";
import { useSession, useView } from "./context";
import { furtherRules } from "./furtherRules";
import { Outcome, Shortfall } from "./Outcome";
import { Reasons } from "./Reasons";

interface Props {
  action: Action;
  explanation: Explanation;
  onClose: () => void;
}

/** Why an action was refused, in the author's words, and each way to have it anyway. */
export function Conflict({ action, explanation, onClose }: Props) {
  const [session, { product, state }] = [useSession(), useView()];
  const { choices, rules, repairs } = explanation;
  const further = useAnswer(() => furtherRules(session, action, explanation), []).answer ?? [];
  const say = words.value;
  const standing = isRearranging(action) ? renumbered(state.choices, action) : state.choices;
  const ways = repairs.flatMap((repair) => {
    const retry = repaired(action, repair);
    return retry ? { retry, givenUp: standing.filter((choice) => isGivenUp(choice, repair)) } : [];
  });
  // A lone repair that gives up the whole clash has already named it.
  const clashIsNews = choices.length > (ways.length === 1 ? (ways[0]?.givenUp.length ?? 0) : 0);
  const budget = [...wanted(action), ...choices].find((choice) => choice.op === "budget")?.max_price;

  return (
    <>
      <h3>{say.wanted}</h3>
      <Chips product={product} choices={wanted(action)} />
      {budget && <Shortfall action={action} budget={budget} hopeless={!choices.length} />}
      <Reasons rules={[...rules, ...further]} choices={[...wanted(action), ...choices]} />
      {clashIsNews && <h3>{say.clashes}</h3>}
      {clashIsNews && <Chips product={product} choices={choices} />}
      {ways.length > 0 && <h3>{say.giveUp}</h3>}
      {ways.map(({ retry, givenUp }, at) => (
        <div key={at} class="repair">
          <Chips product={product} choices={givenUp} />
          <Outcome retry={retry} />
          <button
            type="button"
            class={at === 0 ? "button primary" : "button"}
            onClick={() => {
              session.act(retry);
              onClose();
            }}
          >
            {say.switchOver}
          </button>
        </div>
      ))}
      {ways.length > 0 && (
        <button type="button" class="button quiet" onClick={onClose}>
          {say.keep}
        </button>
      )}
    </>
  );
}

function wanted(action: Action): Choice[] {
  if (isRearranging(action)) return [countAfter(action)];
  if (action.op === "budget") return action.max_price ? [{ op: "budget", max_price: action.max_price }] : [];
  return action.op === "assign" || action.op === "remove" ? [action] : [];
}

function repaired(action: Action, repair: Repair): Action | null {
  if (action.op !== "assign" && action.op !== "budget" && !isRearranging(action)) return null;
  const retract = [...(action.retract ?? []), ...repair.retract];
  if (action.op === "budget") return { ...action, retract };
  return { ...action, retract, lift_budget: repair.budget || action.lift_budget };
}

const isGivenUp = (choice: Choice, repair: Repair) =>
  choice.op === "budget" ? repair.budget : repair.retract.includes(choice.variable);
