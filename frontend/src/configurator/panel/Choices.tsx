import { X } from "lucide-preact";
import { useRef } from "preact/hooks";
import type { Choice } from "../../api/session";
import { words } from "../../locale/language";
import { number } from "../../locale/numbers";
import { IconButton } from "../../ui/IconButton";
import { Windowed } from "../../ui/Windowed";
import { useProduct, useSession } from "../context";
import { choicePhrase, sentence } from "../wording";

/** Newest first. What a completion added is folded away. */
export function Choices() {
  const [session, product] = [useSession(), useProduct()];
  const heading = useRef<HTMLHeadingElement>(null);
  const shown = session.state.value.choices.filter((choice) => !product.variable(subjectOf(choice)).hidden);
  const choices = merged(shown).reverse();
  const completed = choices.filter(isCompleted);

  const withdraw = (choice: Choice) => {
    heading.current?.focus({ preventScroll: true }); // The button is about to go.
    session.act(
      choice.op === "budget"
        ? { op: "budget", max_price: null }
        : { op: "retract", variable: choice.variable },
    );
  };
  const rows = (items: Choice[]) => (
    <Windowed items={items} itemHeight={48} whole={items.length <= 60}>
      {(choice) => {
        const phrase = choicePhrase(product, choice);
        return (
          <div key={`${choice.op} ${subjectOf(choice)}`} class="choice">
            <p>
              <span>{phrase.subject}</span> <b>{phrase.answer}</b>
            </p>
            <IconButton
              icon={X}
              label={words.value.withdraw(sentence(phrase))}
              onClick={() => withdraw(choice)}
            />
          </div>
        );
      }}
    </Windowed>
  );

  return (
    <div class="choices">
      <div class="choices-head">
        <h3 ref={heading} tabIndex={-1}>
          {words.value.choices}
        </h3>
        {choices.length > 0 && (
          <button type="button" class="link" onClick={() => session.act({ op: "reset" })}>
            {words.value.reset}
          </button>
        )}
      </div>
      {choices.length === 0 && <p class="description">{words.value.noChoices}</p>}
      {rows(choices.filter((choice) => !isCompleted(choice)))}
      {completed.length > 0 && (
        <details>
          <summary>{words.value.filledIn(number(completed.length))}</summary>
          {rows(completed)}
        </details>
      )}
    </div>
  );
}

const isCompleted = (choice: Choice) => choice.op === "assign" && choice.completed;
const subjectOf = (choice: Choice) => (choice.op === "budget" ? "" : choice.variable);

/** A variable's removals are withdrawn together, so they show as one. */
function merged(choices: Choice[]): Choice[] {
  const removed = new Map<string, string[]>();
  return choices.flatMap((choice): Choice | [] => {
    if (choice.op !== "remove") return choice;
    const earlier = removed.get(choice.variable);
    if (earlier) {
      earlier.push(...choice.values);
      return [];
    }
    const values = [...choice.values];
    removed.set(choice.variable, values);
    return { ...choice, values };
  });
}
