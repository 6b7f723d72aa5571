import type { Variable } from "../../api/catalogue";
import { translate } from "../../locale/language";
import { isTaken } from "../../session/view";
import { useSession, useView } from "../context";
import { variableName } from "../wording";
import { Option } from "./Option";

/** A switch, a member of a set, or a feature. */
export function BooleanOption({ variable }: { variable: Variable }) {
  const [session, view] = [useSession(), useView()];
  const { id } = variable;
  const group = view.product.groupOf(id);
  const role = group ? (group.kind === "alternative" ? "radio" : "checkbox") : "switch";
  const standing = view.standing(variable, "true");

  const take = () =>
    session.act({ op: "assign", variable: id, value: "true", retract: view.displacedBy(id) });
  const decline = () => session.act({ op: "assign", variable: id, value: "false" });
  const withdraw = () => session.act({ op: "retract", variable: id });

  // Switching off what one has switched on leaves it open, so that it blocks nothing later. But what was
  // filled in since may depend on it, and would hold it on.
  const switchOff =
    standing === "chosen" && variable.default !== "true" && !view.filledIn ? withdraw : decline;
  const toggle = isTaken(standing) || standing === "default" ? switchOff : take;
  const select = standing === "chosen" ? undefined : take;

  return (
    <Option
      role={role}
      name={variableName(view.product, variable)}
      description={translate(variable.description)}
      look={variable.values?.[1]}
      standing={standing}
      variable={variable}
      value="true"
      onPick={role === "radio" ? select : toggle}
      onRuleOut={decline}
      onAllow={variable.default === "true" ? take : withdraw}
    />
  );
}
