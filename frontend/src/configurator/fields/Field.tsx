import type { ComponentChildren } from "preact";
import type { Named } from "../../api/catalogue";
import { nameOf, translate, words } from "../../locale/language";
import { useView } from "../context";
import { fieldAnchor } from "../required";

interface Props {
  subject: Named;
  hint?: string | false;
  children: ComponentChildren;
}

export function Field({ subject, hint, children }: Props) {
  const description = translate(subject.description);
  const needed = useView().state.required?.includes(subject.id);
  return (
    <div class="field" id={needed ? fieldAnchor(subject.id) : undefined}>
      <div class="field-head">
        <h3>{nameOf(subject)}</h3>
        {needed ? (
          <span class="hint needed">{words.value.needed}</span>
        ) : (
          hint && <span class="hint">{hint}</span>
        )}
      </div>
      {description && <p class="description">{description}</p>}
      {children}
    </div>
  );
}
