import type { Value, Variable } from "../../api/catalogue";
import { nameOf, translate } from "../../locale/language";
import { useSession, useView } from "../context";
import { Option } from "./Option";

interface Props {
  variable: Variable;
  value: Value;
  skipped: boolean;
  onPicked?: () => void;
}

/** A value of a choice variable. */
export function ValueOption({ variable, value, skipped, onPicked }: Props) {
  const [session, view] = [useSession(), useView()];
  const standing = view.standing(variable, value.id);
  const remove = (values: string[]) => session.act({ op: "remove", variable: variable.id, values });

  const pick = () => {
    if (standing !== "chosen") session.act({ op: "assign", variable: variable.id, value: value.id });
    if (standing !== "blocked") onPicked?.();
  };
  const allow = () => {
    const others = view.ruledOut(variable.id).filter((id) => id !== value.id);
    session.act({ op: "retract", variable: variable.id });
    if (others.length) remove(others);
  };

  return (
    <Option
      role="radio"
      name={nameOf(value)}
      description={translate(value.description)}
      look={value}
      standing={standing}
      variable={variable}
      value={value.id}
      skipped={skipped}
      onPick={pick}
      onRuleOut={view.assigned.has(variable.id) ? undefined : () => remove([value.id])}
      onAllow={allow}
    />
  );
}
