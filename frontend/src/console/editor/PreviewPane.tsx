import { FlaskConical } from "lucide-preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { pageAddress } from "../../api/root";
import { readableCount } from "../../locale/numbers";
import { Findings } from "./Findings";
import { listen, type ToEditor, type ToFrame } from "./messages";
import { useDraft } from "./model/draft";
import { fieldsOf, listOf, same } from "./model/json";
import { optionsOf } from "./model/names";

export function PreviewPane() {
  const draft = useDraft();
  const frame = useRef<HTMLIFrameElement>(null);
  const [shown, setShown] = useState<ToEditor | null>(null);
  const check = draft.check.value;
  const ready = check?.status === "ready" ? check.revision : 0;

  useEffect(() => listen(() => frame.current?.contentWindow, setShown), []);
  useLayoutEffect(() => {
    const message: ToFrame = { slug: draft.slug, revision: ready };
    if (shown && ready) frame.current?.contentWindow?.postMessage(message, location.origin);
  }, [ready, Boolean(shown)]);

  const variables = fieldsOf(draft.get(["variables"]));
  const errors = check?.findings.filter(({ severity }) => severity === "error") ?? [];
  const begun = Object.keys(variables).length > 0;
  const tests = listOf(draft.get(["tests"]));
  const made = Object.entries(shown?.choices ?? {}).filter(([id]) => fieldsOf(variables[id]).type !== "text");
  const choices = Object.fromEntries(made);
  const kept = made.length > 0 && tests.some((test) => same(fieldsOf(test).choices, choices));

  const keep = () => {
    const options = optionsOf(draft.document.value, "", draft.languages.value[0] ?? "");
    const named = made.map(([id, value]) => {
      const option = options.find((each) => each.id === id);
      return `${option?.label ?? id}: ${option?.values.find((each) => each.id === value)?.label ?? value}`;
    });
    draft.set(["tests"], [...tests, { name: named.join(", "), expect: "valid", choices }]);
  };

  return (
    <aside
      class="preview"
      aria-label="Preview"
      aria-busy={!draft.settled.value || (ready > 0 && shown?.revision !== ready)}
    >
      <div class="title-row">
        <p>
          <b>What customers will see</b>{" "}
          {check?.count && (
            <span class="hint">
              {readableCount(check.count)} {check.count === "1" ? "product" : "products"}
            </span>
          )}
        </p>
        <button type="button" class="button" disabled={!made.length || kept} onClick={keep}>
          <FlaskConical /> {kept ? "Kept as a test" : "Keep as a test"}
        </button>
      </div>
      {!begun && <p class="empty">Add an option, and your product appears here.</p>}
      {begun && !shown?.revision && !errors.length && <p class="empty">Working out what can be made…</p>}
      {begun && errors.length > 0 && (
        <div class="held">
          <p class="hint">The preview waits until this is mended. Nothing that you typed is lost.</p>
          <Findings findings={errors.filter(({ code }) => code !== "clashing_rule")} linked />
        </div>
      )}
      <iframe
        ref={frame}
        src={pageAddress("admin-preview")}
        title="The customer's page"
        hidden={!shown?.revision || !begun}
      />
    </aside>
  );
}
