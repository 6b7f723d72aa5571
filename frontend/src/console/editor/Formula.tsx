import { autocompletion, type Completion, type CompletionContext } from "@codemirror/autocomplete";
import { standardKeymap } from "@codemirror/commands";
import { setDiagnostics } from "@codemirror/lint";
import { Annotation } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";
import { useEffect, useLayoutEffect, useRef } from "preact/hooks";
import type { Path } from "../../api/drafts";
import { unnumbered } from "../instances";
import { type Draft, useDraft, useSought } from "./model/draft";
import { at, startsWith, wordOf } from "./model/json";
import { namesIn, scopeOf, scopeWithin } from "./model/names";
import { KEYWORDS, spelled, tokensOf } from "./model/words";

const FUNCTIONS = "count sum min max abs mod round round_up round_down all any".split(" ");

const fromDraft = Annotation.define<true>();

const theme = EditorView.theme({
  "&.cm-focused": { outline: "none" },
  ".cm-scroller": { fontFamily: "inherit" },
  ".cm-content": { padding: "7px 4px", caretColor: "currentColor" },
  ".cm-tooltip": { border: "1px solid var(--edge)", borderRadius: "8px", background: "var(--surface)" },
  ".cm-tooltip.cm-tooltip-autocomplete > ul": { borderRadius: "7px", fontFamily: "inherit" },
  ".cm-tooltip.cm-tooltip-autocomplete > ul > li": { padding: "5px 10px" },
  ".cm-tooltip-autocomplete ul li[aria-selected]": { background: "var(--accent)", color: "var(--surface)" },
});

/** A rule or a formula as text, with completion, and its errors underlined. */
export function Formula({ path, label }: { path: Path; label: string }) {
  const draft = useDraft();
  const [host, view, place] = [useRef<HTMLDivElement>(null), useRef<EditorView>(null), useRef(path)];
  const text = wordOf(draft.get(path));
  place.current = path;

  useLayoutEffect(() => {
    // In a shadow root the library adopts its styles. Elsewhere it writes a style tag, which the policy refuses.
    const root = host.current?.attachShadow({ mode: "open" });
    const report = EditorView.updateListener.of(({ docChanged, transactions, state }) => {
      if (!docChanged || transactions.some((each) => each.annotation(fromDraft))) return;
      const emptied = place.current.at(-1) === "rule" ? "" : undefined;
      draft.set(place.current, state.doc.length ? state.doc.toString() : emptied, place.current);
    });
    const completion = autocompletion({
      icons: false,
      override: [(context) => completions(draft, place.current, context)],
    });
    const named = EditorView.contentAttributes.of({ "aria-label": label });
    const extensions = [theme, EditorView.lineWrapping, completion, keymap.of(standardKeymap), report, named];
    view.current = new EditorView({ doc: text, extensions, root, parent: root });
    return () => view.current?.destroy();
  }, []);

  useLayoutEffect(() => {
    const written = view.current?.state.doc.toString() ?? text;
    const changes = { from: 0, to: written.length, insert: text };
    if (written !== text) view.current?.dispatch({ changes, annotations: fromDraft.of(true) });
  }, [text]);

  useEffect(() => {
    if (!view.current || !draft.settled.value) return;
    const here = draft.findings(path).filter((each) => startsWith(each.path, path));
    const marks = here.map(({ offset, severity, message }) => {
      const start = Math.min(offset ?? 0, text.length);
      const token = tokensOf(text).findLast(({ from }) => from <= start);
      return { from: token?.from ?? 0, to: token?.to ?? 0, severity, message };
    });
    view.current.dispatch(setDiagnostics(view.current.state, marks));
  }, [draft.check.value, draft.settled.value]);

  useSought(path, () => view.current?.focus());
  return <div class="formula" ref={host} />;
}

/** After `top ==` or inside `top in [`, the values of that option. Anywhere else, the options. */
function completions(draft: Draft, path: Path, context: CompletionContext) {
  const begun = context.matchBefore(/[\p{L}\p{N}_.]*/u);
  const from = begun?.from ?? context.pos;
  const document = draft.document.peek();
  const scope = scopeWithin(document, at(document, path.slice(0, -1)), scopeOf(path));
  const options = namesIn(document, scope, draft.languages.peek()[0] ?? "");
  const before = tokensOf(context.state.sliceDoc(0, from));
  const signs = before.map(({ sign }) => sign || "name").join(" ");
  const tail = /name (==|!=|(not )?in \[( name ,)*)$/.exec(signs)?.[0].split(" ").length;
  const subject = options.find(({ id }) => tail && id === unnumbered(before.at(-tail)?.word ?? ""));
  if (!subject && !begun?.text && !context.explicit) return null;
  if (/^\d/.test(begun?.text ?? "") && !subject?.values.length) return null;

  const named = (subject?.values ?? options).map(({ id, label }): Completion => ({
    label: spelled(id),
    detail: label === id ? undefined : label,
    boost: id.includes(".") ? 0 : 1,
  }));
  const words = subject ? [] : [...KEYWORDS, ...FUNCTIONS].map((label) => ({ label, boost: -1 }));
  return { from, options: [...named, ...words], validFor: /^[\p{L}\p{N}_.]*$/u };
}
