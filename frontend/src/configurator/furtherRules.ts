import { Problem } from "../api/request";
import { type Action, type CitedRule, type Explanation, variablesOf } from "../api/session";
import type { Session } from "../session/session";

const MOST_CLASHES = 3;

/**
 * An explanation is of one clash, but a repair ends them all. So that nothing is given up for no stated
 * reason, this finds the rules of the next clashes, by trying the action without the choices explained so far.
 */
export async function furtherRules(
  session: Session,
  action: Action,
  first: Explanation,
): Promise<CitedRule[]> {
  if (action.op !== "assign") return [];
  const givenUp = first.repairs[0]?.retract ?? [];
  const clashes = [first];
  while (clashes.length < MOST_CLASHES) {
    const named = clashes.flatMap(({ choices }) => variablesOf(choices));
    const explained = givenUp.filter((id) => named.includes(id));
    if (explained.length === 0 || explained.length === givenUp.length) break;
    const refusal = await session
      .rehearse({ ...action, retract: [...(action.retract ?? []), ...explained] })
      .catch((error: unknown) => error);
    if (!(refusal instanceof Problem && refusal.code === "conflict")) break;
    clashes.push(refusal.body as Explanation);
  }
  return clashes.slice(1).flatMap(({ rules }) => rules);
}
