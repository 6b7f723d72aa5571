import { Ban, Check, CircleMinus, Lock, type LucideIcon, RotateCcw, Sparkle, X } from "lucide-preact";
import type { Value, Variable } from "../../api/catalogue";
import { words } from "../../locale/language";
import { isTaken, type Standing } from "../../session/view";
import { IconButton } from "../../ui/IconButton";
import { useProduct } from "../context";
import { Facts } from "./Facts";

const MARKS: Partial<Record<Standing, LucideIcon>> = {
  chosen: Check,
  completed: Sparkle,
  forced: Lock,
  ruledOut: X,
  blocked: Ban,
};

interface Props {
  role: "radio" | "checkbox" | "switch";
  name: string;
  description: string;
  variable: Variable;
  value: string;
  look?: Value;
  standing: Standing;
  /** Left to the arrow keys. */
  skipped?: boolean;
  onPick?: () => void;
  onRuleOut?: () => void;
  onAllow: () => void;
}

/** One value. Each standing has a mark and a word of its own, and even a blocked value can be picked. */
export function Option(props: Props) {
  const { role, name, description, variable, value, look, standing } = props;
  const { skipped, onPick, onRuleOut, onAllow } = props;
  const Mark = MARKS[standing];
  const undecided = standing === "open" || standing === "default";

  return (
    <div class="option" data-standing={standing}>
      <button
        type="button"
        role={role}
        aria-checked={isTaken(standing) || (standing === "default" && role !== "radio")}
        tabIndex={skipped ? -1 : 0}
        onClick={onPick}
      >
        {look && <Picture {...look} />}
        <span class="mark">
          <span>{Mark && <Mark />}</span>
        </span>
        <span class="wording">
          <span class="name">{name}</span> {description && <span class="description">{description}</span>}
        </span>{" "}
        <Facts variable={variable} value={value} standing={standing} />
      </button>
      {standing === "ruledOut" ? (
        <IconButton icon={RotateCcw} label={words.value.allow(name)} onClick={onAllow} />
      ) : (
        undecided &&
        onRuleOut && <IconButton icon={CircleMinus} label={words.value.ruleOut(name)} onClick={onRuleOut} />
      )}
    </div>
  );
}

function Picture({ image, swatch }: Value) {
  const hosts = useProduct().catalogue.picture_hosts ?? [];
  if (image && loads(image, [location.origin, ...hosts]))
    return <img class="picture" src={image} alt="" loading="lazy" />;
  return swatch ? <span class="picture" style={{ backgroundColor: swatch }} /> : null;
}

/** The page loads nothing from hosts that the operator has not allowed. */
const loads = (image: string, hosts: string[]) =>
  /^(data:image\/|\/[^/\\])/.test(image) || hosts.some((host) => image.toLowerCase().startsWith(`${host}/`));
