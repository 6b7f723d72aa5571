import { useSignal } from "@preact/signals";
import { ChevronDown } from "lucide-preact";
import { useRef } from "preact/hooks";
import { NOT_APPLICABLE, type Value, type Variable } from "../../api/catalogue";
import { nameOf, words } from "../../locale/language";
import { SearchBox } from "../../ui/SearchBox";
import { Windowed } from "../../ui/Windowed";
import { useView } from "../context";
import { matcher, searchText } from "../matching";
import { standingWord, valueName } from "../wording";
import { moveByArrows } from "./arrows";
import { ValueOption } from "./ValueOption";

interface Props {
  variable: Variable;
  values: Value[];
  /** What the page is being searched for. If values match it, the list opens on them. */
  wanted?: string;
}

/** Many values, folded into one line. Open, they can be searched, and the blocked ones come last. */
export function ValueList({ variable, values, wanted = "" }: Props) {
  const view = useView();
  const matching = (text: string) => {
    const matches = matcher(text);
    return values.filter((value) => matches(searchText(value)));
  };
  const query = useSignal(wanted && matching(wanted).length ? wanted : "");
  const open = useSignal(query.peek() !== "");
  const toggle = useRef<HTMLButtonElement>(null);

  const current = view.current(variable);
  const standing = current === undefined ? "open" : view.standing(variable, current);
  const isBlocked = ({ id }: Value) => view.standing(variable, id) === "blocked";
  const shown = open.value ? matching(query.value).sort((a, b) => +isBlocked(a) - +isBlocked(b)) : [];
  const close = () => {
    open.value = false;
    toggle.current?.focus();
  };

  return (
    <div class="value-list" data-standing={standing} onKeyDown={({ key }) => key === "Escape" && close()}>
      <button
        ref={toggle}
        type="button"
        aria-expanded={open.value}
        onClick={() => (open.value = !open.value)}
      >
        <span class="unseen">{nameOf(variable)}: </span>
        <span class="name">
          {current === undefined ? words.value.choose : valueName(variable, current)}
        </span>{" "}
        <span class="standing">
          {standing === "open"
            ? words.value.available(values.filter((value) => !isBlocked(value)).length, values.length)
            : current !== NOT_APPLICABLE && standingWord(variable, current, standing)}
        </span>
        <ChevronDown />
      </button>
      {open.value && (
        <>
          <SearchBox label={words.value.searchIn(nameOf(variable))} query={query} />
          {shown.length === 0 && <p class="empty">{words.value.noResults}</p>}
          <div class="rows" role="radiogroup" aria-label={nameOf(variable)} onKeyDown={moveByArrows}>
            <Windowed items={shown} itemHeight={45} whole={shown.length <= 100}>
              {(value) => (
                <ValueOption
                  key={value.id}
                  variable={variable}
                  value={value}
                  skipped={value !== shown[0]}
                  onPicked={close}
                />
              )}
            </Windowed>
          </div>
        </>
      )}
    </div>
  );
}
