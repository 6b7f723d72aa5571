import type { Explanation } from "../api/session";
import { translate, words } from "../locale/language";

const MOST_SHOWN = 3;

/** The rules behind a refusal. Of many, a few in the author's words show, and the rest are folded away. */
export function Reasons({ rules }: Pick<Explanation, "rules">) {
  const worded = new Set(rules.map((rule) => translate(rule.messages)).filter(Boolean));
  const all = [...new Set([...worded, ...rules.map((rule) => translate(rule.messages) || rule.message)])];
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
