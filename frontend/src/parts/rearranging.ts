import type { Rearranging } from "../api/parts";
import type { Action, Choice } from "../api/session";

export const isRearranging = (action: Action): action is Rearranging => action.op.endsWith("-instance");

export function countAfter({ op, part, count }: Rearranging): Choice {
  return { op: "assign", variable: part, value: String(count + (op === "remove-instance" ? -1 : 1)) };
}

/** The choices under the numbers that their instances would have afterwards, as a conflict names them. */
export function renumbered(choices: Choice[], { op, part, instance }: Rearranging): Choice[] {
  const numberOf = (id: string) => (id.startsWith(`${part}[`) ? parseInt(id.slice(part.length + 1)) : 0);
  const acted = numberOf(instance ?? "") || Infinity;
  return choices.flatMap((choice): Choice[] => {
    if (choice.op === "budget" || numberOf(choice.variable) < acted) return [choice];
    const number = numberOf(choice.variable);
    const rest = choice.variable.slice(`${part}[${number}]`.length);
    const at = (moved: number) => ({ ...choice, variable: `${part}[${moved}]${rest}` });
    if (op === "remove-instance") return number === acted ? [] : [at(number - 1)];
    return number === acted ? [choice, at(number + 1)] : [at(number + 1)];
  });
}
