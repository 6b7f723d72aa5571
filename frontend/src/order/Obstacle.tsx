import { CircleAlert } from "lucide-preact";
import { isPassing, Problem } from "../api/request";
import { useSession } from "../configurator/context";
import { leadTo, stillNeeded } from "../configurator/required";
import { words } from "../locale/language";
import { Notice } from "../ui/Notice";
import { texts } from "./texts";

interface Facts {
  published?: number | null;
  variables?: string[];
  errors?: { where: string }[];
}

/** Why no order was taken, with the way on where there is one. */
export function Obstacle({ error, onLeave }: { error: Error; onLeave: () => void }) {
  const session = useSession();
  const say = texts.value;
  const code = error instanceof Problem ? error.code : undefined;
  const { published, variables = [], errors } = (error instanceof Problem ? error.body : {}) as Facts;

  const upgrade = () => {
    session.act({ op: "upgrade" });
    onLeave();
  };
  const ask = ({ currentTarget }: { currentTarget: HTMLElement }) =>
    leadTo(variables[0] ?? "", currentTarget);
  const reload = () => location.reload();
  const explain = (): [text: string, remedy?: string, apply?: typeof ask] => {
    switch (code) {
      case "superseded":
        return published ? [words.value.newer, words.value.upgrade, upgrade] : [say.offSale];
      case "required":
        return [stillNeeded(session.product.value, variables), words.value.back, ask];
      case "unavailable":
        return [say.unavailable, say.reload, reload];
      case "price_changed":
        return [say.priceChanged, say.reload, reload];
      case "outdated":
        return [say.outdated, say.reload, reload];
      case "rate_limited":
        return [say.slowDown];
      default:
        if (errors?.some(({ where }) => where.includes("email"))) return [say.checkEmail];
        return [isPassing(error) ? say.unsent : error.message];
    }
  };
  const [text, remedy, apply] = explain();

  return (
    <Notice icon={CircleAlert} tone="warning" role="alert">
      <p>{text}</p>
      {remedy && (
        <button type="button" class="button" onClick={apply}>
          {remedy}
        </button>
      )}
    </Notice>
  );
}
