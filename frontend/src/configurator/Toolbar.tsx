import type { Signal } from "@preact/signals";
import { Redo2, Undo2 } from "lucide-preact";
import { useEffect } from "preact/hooks";
import { language, languageName, pickLanguage, translate, words } from "../locale/language";
import type { Session } from "../session/session";
import { IconButton } from "../ui/IconButton";
import { SearchBox } from "../ui/SearchBox";
import { useSession } from "./context";

export function Toolbar({ query }: { query: Signal<string> }) {
  const session = useSession();
  const { name, languages } = session.product.value.catalogue;
  const { catalogue, can_undo, can_redo } = session.state.value;
  const [busy, say] = [session.busy.value, words.value];
  useUndoKeys(session);

  return (
    <div class="toolbar" data-busy={busy}>
      <h1>{translate(name) || catalogue}</h1>
      <SearchBox label={say.search} query={query} />
      {languages.length > 1 && (
        <select
          aria-label={say.language}
          value={language.value}
          onChange={(event) => pickLanguage(event.currentTarget.value)}
        >
          {languages.map((tag) => (
            <option key={tag} value={tag}>
              {languageName(tag)}
            </option>
          ))}
        </select>
      )}
      <div class="tools">
        <IconButton
          icon={Undo2}
          label={say.undo}
          idle={!can_undo && !busy}
          onClick={() => session.act({ op: "undo" })}
        />
        <IconButton
          icon={Redo2}
          label={say.redo}
          idle={!can_redo && !busy}
          onClick={() => session.act({ op: "redo" })}
        />
      </div>
    </div>
  );
}

/** A text field keeps its own undo. */
function useUndoKeys(session: Session) {
  useEffect(() => {
    const listen = (event: KeyboardEvent) => {
      const key = event.key.toLowerCase();
      const elsewhere = (event.target as Element).closest("input:not([type=range]), dialog");
      if (!(event.ctrlKey || event.metaKey) || event.altKey || elsewhere || !["y", "z"].includes(key)) return;
      event.preventDefault();
      session.act({ op: key === "y" || event.shiftKey ? "redo" : "undo" });
    };
    addEventListener("keydown", listen);
    return () => removeEventListener("keydown", listen);
  }, [session]);
}
