import { type Explanation, variablesOf } from "../api/session";
import { translate, words } from "../locale/language";
import { useProduct } from "./context";
import { sentencesOf } from "./sentences";

const MOST_SHOWN = 3;

/** The rules behind a refusal. Of many, a few in the author's words show, and the rest are folded away. */
export function Reasons({ rules, choices }: Pick<Explanation, "rules" | "choices">) {
  const worded = new Set(rules.map((rule) => translate(rule.messages)).filter(Boolean));
  const product = useProduct();
  const disputed = variablesOf(choices);
  const made = rules.flatMap((rule) =>
    translate(rule.messages) ? [] : sentencesOf(product, rule, disputed),
  );
  const all = [...new Set([...worded, ...made])];
  const shown = all.length <= MOST_SHOWN ? all : [...worded].slice(0, MOST_SHOWN);
  const folded = all.slice(shown.length);

  if (all.length === 0) return null;
  return (
    <div class="reasons">
      {shown.length > 0 && <List reasons={shown} />}
      {folded.length > 0 && (
        <details>
          <summary>{(shown.length ? words.value.moreRules : words.value.rules)(folded.length)}</summary>
          <List reasons={folded} />
        </details>
      )}
    </div>
  );
}

function List({ reasons }: { reasons: string[] }) {
  return (
    <ul>
      {reasons.map((reason) => (
        <li key={reason}>{reason}</li>
      ))}
    </ul>
  );
}
