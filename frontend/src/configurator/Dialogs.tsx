import type { UnavailableValues } from "../api/availability";
import { Problem } from "../api/request";
import type { Explanation } from "../api/session";
import { words } from "../locale/language";
import type { Refusal } from "../session/session";
import { Dialog } from "../ui/Dialog";
import { asError } from "../ui/useAnswer";
import { Chips } from "./Chips";
import { Conflict } from "./Conflict";
import { useProduct, useSession } from "./context";
import { UnavailableReason } from "./Unavailable";
import { valueName } from "./wording";

/** What the session has to tell, one thing at a time. */
export function Dialogs() {
  const { refusals, lost } = useSession();
  const [refusal] = refusals.value;
  if (refusal) {
    const dismiss = () => (refusals.value = refusals.value.filter((each) => each !== refusal));
    return <RefusalDialog key={refusal} {...refusal} onClose={dismiss} />;
  }
  if (!lost.value) return null;
  return (
    <Dialog title={words.value.lost} onClose={() => (lost.value = null)}>
      <Chips product={lost.value.from} choices={lost.value.choices} most={200} />
      <p class="description">{words.value.lostAdvice}</p>
    </Dialog>
  );
}

function RefusalDialog({ action, error, onClose }: Refusal & { onClose: () => void }) {
  const [session, product] = [useSession(), useProduct()];
  const say = words.value;
  const problem = error instanceof Problem ? error : undefined;

  if (problem?.code === "conflict") {
    const explanation = problem.body as Explanation & { unavailable?: UnavailableValues[] };
    const { choices, unavailable = [] } = explanation;
    const barred = unavailable.length ? say.notNow : say.never;
    const tooDear = choices.some(({ op }) => op === "budget");
    return (
      <Dialog title={tooDear ? say.overBudget : choices.length ? say.conflict : barred} onClose={onClose}>
        <UnavailableReason unavailable={unavailable} />
        <Conflict action={action} explanation={explanation} onClose={onClose} />
      </Dialog>
    );
  }
  if (problem?.body.neighbours && action.op === "assign") {
    const take = (value: string) => {
      session.act({ ...action, value });
      onClose();
    };
    return (
      <Dialog title={say.offSteps} onClose={onClose}>
        <p class="description">{say.nearest}</p>
        <div class="buttons">
          {problem.body.neighbours.map((value) => (
            <button key={value} type="button" class="button" onClick={() => take(value)}>
              {valueName(product.variable(action.variable), value)}
            </button>
          ))}
        </div>
      </Dialog>
    );
  }
  return (
    <Dialog title={say.refused} onClose={onClose}>
      <p>{asError(error).message}</p>
    </Dialog>
  );
}
