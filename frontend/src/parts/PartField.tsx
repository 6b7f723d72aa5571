import { ChevronRight, Copy, Plus, Trash2 } from "lucide-preact";
import type { ComponentChildren } from "preact";
import { useReducer } from "preact/hooks";
import { NOT_APPLICABLE, type Variable } from "../api/catalogue";
import type { Instance, Part, Rearranging } from "../api/parts";
import { useSession, useView } from "../configurator/context";
import { Control } from "../configurator/fields/Control";
import { Field } from "../configurator/fields/Field";
import { NumberField } from "../configurator/fields/NumberField";
import { contentsOf } from "../configurator/layout";
import { valueName, variableName } from "../configurator/wording";
import { nameOf, translate, words } from "../locale/language";
import type { View } from "../session/view";
import "../styles/parts.css";
import { IconButton } from "../ui/IconButton";
import { Windowed } from "../ui/Windowed";
import { texts } from "./texts";

const MOST_UNFOLDED = 4;
/** Beyond so many optional instances, their number can also be typed. */
const MOST_BY_HAND = 12;
const MOST_IN_DIGEST = 4;

/** The instances that there are, each as a card, and the buttons that make them more or fewer. */
export function PartField({ part }: { part: Part }) {
  const [session, view] = [useSession(), useView()];
  const { product } = view;
  const outer = product.structure.instance(part.within ?? "");
  const most = part.instances.length;
  const counter = product.structure.shortened(product.variable(part.id), outer);
  const counted = counter.type === "number";
  const current = counted ? view.current(counter) : String(most);
  const count = current === NOT_APPLICABLE ? 0 : Number(current ?? view.runs(part.id)?.[0]?.[0] ?? part.min);
  const varies = part.min < most && current !== NOT_APPLICABLE;
  const contents = part.instances[0] ? contentsOf(product, part.instances[0]) : [];
  if (counted && contents.length === 0) return <NumberField variable={counter} />;

  const act = (op: Rearranging["op"], instance?: Instance) =>
    session.act({ op, part: part.id, instance: instance?.id, count });
  const cards = (
    <div class="instances" role="group" aria-label={counted ? nameOf(counter) : translate(part.title)}>
      <Windowed items={part.instances.slice(0, count)} itemHeight={52} whole={product.small}>
        {(instance) => (
          <InstanceCard
            key={instance.id}
            instance={instance}
            outer={outer}
            opens={most <= MOST_UNFOLDED || count === 1}
          >
            {varies && most > 1 && (
              <IconButton
                icon={Copy}
                label={texts.value.copy(nameOf(instance))}
                idle={count >= most}
                onClick={() => act("copy-instance", instance)}
              />
            )}
            {varies && (
              <IconButton
                icon={Trash2}
                label={texts.value.remove(nameOf(instance))}
                idle={count <= part.min}
                onClick={() => act("remove-instance", instance)}
              />
            )}
          </InstanceCard>
        )}
      </Windowed>
      {varies && (
        <div class="buttons">
          {count < most && (
            <button type="button" class="button" onClick={() => act("add-instance")}>
              <Plus /> {texts.value.add(translate(part.title))}
            </button>
          )}
          {view.state.required?.includes(part.id) && (
            <button
              type="button"
              class="button"
              onClick={() => session.act({ op: "assign", variable: part.id, value: String(count) })}
            >
              {texts.value.keepCount(count)}
            </button>
          )}
        </div>
      )}
    </div>
  );

  if (current === NOT_APPLICABLE)
    return (
      <Field subject={counter} hint={words.value.notApplicable}>
        {cards}
      </Field>
    );
  if (!varies) return cards;
  if (most - part.min > MOST_BY_HAND) {
    return (
      <>
        <NumberField variable={counter} />
        {cards}
      </>
    );
  }
  return (
    <Field subject={counter} hint={most > 1 && texts.value.outOf(count, most)}>
      {cards}
    </Field>
  );
}

interface CardProps {
  instance: Instance;
  outer?: Instance;
  opens: boolean;
  children: ComponentChildren;
}

function InstanceCard({ instance, outer, opens, children }: CardProps) {
  const view = useView();
  const { product } = view;
  const { structure } = product;
  const [, redraw] = useReducer((renders: number) => renders + 1, 0);
  const asks = view.state.required?.some((id) => structure.around(id).includes(instance));
  const open = structure.unfolded.get(instance.id) ?? (opens || Boolean(asks));
  const fold = () => {
    structure.unfolded.set(instance.id, !open);
    redraw(undefined);
  };

  return (
    <div class="instance" role="group" aria-label={nameOf(instance)}>
      <div class="instance-head">
        <button type="button" class="instance-title" aria-expanded={open} onClick={fold}>
          <ChevronRight />
          <strong>{nameOf(structure.shortened(instance, outer))}</strong>
          {!open && <span class="hint">{digest(view, instance)}</span>}
        </button>
        {children}
      </div>
      {open && (
        <div class="instance-body">
          {contentsOf(product, instance).map((item) => (
            <Control key={item.id} item={item} />
          ))}
        </div>
      )}
    </div>
  );
}

/** What a closed card tells of its instance. */
function digest(view: View, instance: Instance): string {
  const { product } = view;
  const told = (variable: Variable) => {
    const value = variable.hidden ? undefined : view.current(variable);
    if (!value || value === NOT_APPLICABLE || (value === "false" && variable.type === "boolean")) return [];
    const name = variableName(product, product.structure.shortened(variable, instance));
    if (variable.type === "boolean") return name;
    return variable.type === "number" && !variable.unit ? `${name} ${value}` : valueName(variable, value);
  };
  const values = instance.variables.flatMap((id) => told(product.variable(id)));
  return values.slice(0, MOST_IN_DIGEST).join(" · ");
}
