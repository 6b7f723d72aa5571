import type { ComponentChildren } from "preact";
import type { Named } from "../../api/catalogue";
import { nameOf, translate } from "../../locale/language";

interface Props {
  subject: Named;
  hint?: string | false;
  children: ComponentChildren;
}

export function Field({ subject, hint, children }: Props) {
  const description = translate(subject.description);
  return (
    <div class="field">
      <div class="field-head">
        <h3>{nameOf(subject)}</h3>
        {hint && <span class="hint">{hint}</span>}
      </div>
      {description && <p class="description">{description}</p>}
      {children}
    </div>
  );
}
