import { batch, computed, signal } from "@preact/signals";
import { createContext } from "preact";
import { useContext, useEffect } from "preact/hooks";
import {
  type Check,
  type DraftHeading,
  draftPath,
  type Fields,
  type Json,
  type Path,
  type StoredDraft,
} from "../../../api/drafts";
import { type Call, isPassing, Problem, respond } from "../../../api/request";
import { asError } from "../../../ui/useAnswer";
import { admin, token } from "../../admin";
import { at, edits, fieldsOf, keyFor, put, same, startsWith } from "./json";
import { type Clash, merge } from "./merge";
import type { Schema } from "./schema";
import { languagesOf } from "./texts";

const PAUSE = 35; // milliseconds before a save; a key that is held down repeats sooner
const RETRY = 2_000;
const MOST_UNDONE = 200;

interface Saved extends StoredDraft {
  /** The server spells some keys otherwise, so paths would miss. */
  respelled?: boolean;
}

/** A draft that is being edited. Every change is saved and compiled; what others save is merged in. */
export class Draft {
  readonly document;
  readonly saved;
  readonly check = signal<Check | null>(null);
  readonly failure = signal<Error | undefined>(undefined);
  /** Nothing is saved until the author has settled it. */
  readonly conflict = signal<{ theirs: Saved; clashes: Clash[] } | null>(null);
  /** Who else has saved changes since the editor was opened. */
  readonly colleague = signal("");
  /** The place that should take the focus. */
  readonly sought = signal<Path | null>(null);
  /** Rises when the document changes other than by typing, so that fields drop what they hold. */
  readonly epoch = signal(0);
  readonly history = signal<{ done: Fields[]; undone: Fields[] }>({ done: [], undone: [] });
  readonly unsaved = computed(() => this.document.value !== this.saved.value.document);
  readonly settled = computed(
    () => !this.unsaved.value && this.check.value?.revision === this.saved.value.revision,
  );
  private readonly languageList = computed(() => languagesOf(this.document.value).join());
  readonly languages = computed(() => this.languageList.value.split(","));

  private work = Promise.resolve();
  private timer?: ReturnType<typeof setTimeout>;
  private compiling?: { revision: number; ending: AbortController };
  /** Sent, and perhaps stored, though no answer came. */
  private unanswered?: Fields;
  private lastTyped = "";
  private discarded = false;

  private constructor(
    readonly slug: string,
    readonly schema: Schema,
    saved: Saved,
  ) {
    this.saved = signal(saved);
    this.document = signal(saved.document);
  }

  static async open(slug: string, schema: Schema): Promise<Draft> {
    const draft = new Draft(slug, schema, await fetchDraft(slug));
    draft.recover();
    void draft.save();
    return draft;
  }

  get(path: Path): Json {
    return at(this.document.value, path);
  }

  set(path: Path, value: Json, typedAt?: Path) {
    this.replace(fieldsOf(put(this.document.value, path, value)), typedAt);
  }

  /** Keystrokes at one place are undone together. */
  replace(document: Fields, typedAt?: Path) {
    const typed = typedAt ? JSON.stringify(typedAt) : "";
    const { done } = this.history.value;
    const goesOn = typed && typed === this.lastTyped;
    this.show(document, goesOn ? done : [...done.slice(-MOST_UNDONE), this.document.value], [], typed);
  }

  undo() {
    const { done, undone } = this.history.value;
    const earlier = done.at(-1);
    if (earlier) this.show(earlier, done.slice(0, -1), [...undone, this.document.value]);
  }

  redo() {
    const { done, undone } = this.history.value;
    const later = undone.at(-1);
    if (later) this.show(later, [...done, this.document.value], undone.slice(0, -1));
  }

  /** Those at this place or within it, and those that a rule there brings about. */
  findings(path: Path) {
    const findings = this.check.value?.findings ?? [];
    return findings.filter((each) => [each.path, ...each.causes].some((place) => startsWith(place, path)));
  }

  /** Saves what there is to save, and has it compiled. */
  save(): Promise<void> {
    return this.inTurn(async () => {
      while (this.unsaved.value && !this.conflict.value) await this.send();
      if (!this.settled.value && !this.discarded) void this.compile();
    });
  }

  /** Looks whether someone else has saved. */
  poll() {
    void this.inTurn(() => this.pull()).then(() => this.save());
  }

  settle(winner: "mine" | "theirs") {
    const theirs = this.conflict.value?.theirs;
    if (theirs) this.adopt(theirs, this.mergedWith(theirs, winner).document);
  }

  async discard() {
    await this.save();
    await respond(draftPath(this.slug), this.guarded({ method: "DELETE", token: token.value }));
    this.document.value = this.saved.value.document;
    this.discarded = true;
  }

  /** For a call that must only act on the revision on show. */
  guarded(call: Call): Call {
    return { ...call, revision: this.saved.value.revision };
  }

  /** What is not saved yet stays in this tab, through a reload or a sign-in. */
  keepUnsaved() {
    const left = { base: this.saved.value, document: this.document.value, unanswered: this.unanswered };
    try {
      if (this.unsaved.value) sessionStorage.setItem(this.slot, JSON.stringify(left));
      else sessionStorage.removeItem(this.slot);
    } catch {
      // Too large. The browser has asked before leaving.
    }
  }

  private get slot() {
    return `viable:draft:${this.slug}`;
  }

  private recover() {
    const left = JSON.parse(sessionStorage.getItem(this.slot) ?? "null") as {
      base: Saved;
      document: Fields;
      unanswered?: Fields;
    } | null;
    sessionStorage.removeItem(this.slot);
    if (!left) return;
    const theirs = this.saved.value;
    [this.saved.value, this.document.value, this.unanswered] = [left.base, left.document, left.unanswered];
    if (theirs.revision !== left.base.revision) this.takeIn(theirs);
  }

  private show(document: Fields, done: Fields[], undone: Fields[], typed = "") {
    this.lastTyped = typed;
    batch(() => {
      this.document.value = document;
      this.history.value = { done, undone };
      if (!typed) this.epoch.value++;
    });
    this.saveIn(PAUSE);
  }

  private saveIn(milliseconds: number) {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.save(), milliseconds);
  }

  private inTurn(work: () => Promise<void>): Promise<void> {
    return (this.work = this.work.then(work).then(
      () => void (this.failure.value = undefined),
      (error: unknown) => this.fail(error),
    ));
  }

  private fail(error: unknown) {
    this.failure.value = asError(error);
    if (isPassing(error)) this.saveIn(RETRY);
  }

  private async send() {
    const [saved, document] = [this.saved.value, this.document.value];
    const body = { edits: edits(saved.respelled ? null : saved.document, document) };
    if (!body.edits.length) return void (this.saved.value = { ...saved, document });
    this.unanswered ??= document;
    try {
      const heading = await admin<DraftHeading>(
        draftPath(this.slug),
        this.guarded({ method: "PATCH", body }),
      );
      [this.saved.value, this.unanswered] = [{ ...heading, document }, undefined];
    } catch (error) {
      if (!(error instanceof Problem && error.status === 412)) throw error;
      await this.pull();
    }
  }

  /** One request at a time. A browser has few connections, and slow compiles would leave none for saving. */
  private async compile() {
    const { revision } = this.saved.value;
    if (this.compiling?.revision === revision) return;
    this.compiling?.ending.abort();
    const ending = new AbortController();
    const { signal } = ending;
    this.compiling = { revision, ending };
    try {
      this.check.value = await admin<Check>(`${draftPath(this.slug)}/check`, { method: "POST", signal });
    } catch (error) {
      if (!signal.aborted) this.fail(error);
    }
    if (!signal.aborted) this.compiling = undefined;
  }

  private async pull() {
    try {
      this.takeIn(await fetchDraft(this.slug, this.saved.value.revision));
    } catch (error) {
      if (!(error instanceof Problem && error.status === 304)) throw error;
    }
  }

  private takeIn(theirs: Saved) {
    const own = same(theirs.document, this.unanswered);
    this.unanswered = undefined;
    if (own) return void (this.saved.value = theirs);
    const { document, clashes } = this.mergedWith(theirs, "mine");
    if (clashes.length) this.conflict.value = { theirs, clashes };
    else this.adopt(theirs, document);
  }

  private mergedWith(theirs: Saved, winner: "mine" | "theirs") {
    return merge(this.saved.value.document, this.document.value, theirs.document, winner);
  }

  /** Undoing past this point would take their changes back unseen. */
  private adopt(theirs: Saved, document: Fields) {
    batch(() => {
      [this.saved.value, this.conflict.value, this.colleague.value] = [theirs, null, theirs.actor];
      this.show(document, [], []);
    });
  }
}

async function fetchDraft(slug: string, known?: number): Promise<Saved> {
  const text = await (await respond(draftPath(slug), { token: token.value, known })).text();
  const spelled = text.replace(/(?<=[{,]")\d+(?=":)/g, keyFor);
  return { ...(JSON.parse(spelled) as StoredDraft), respelled: spelled !== text };
}

export const DraftContext = createContext<Draft | null>(null);

export function useDraft(): Draft {
  const draft = useContext(DraftContext);
  if (!draft) throw new Error("This component belongs inside the editor.");
  return draft;
}

/** Calls `reveal` with the rest of the way when a place within `path` is sought. The innermost is asked first. */
export function useSought(path: Path, reveal: (rest: Path) => void) {
  const { sought } = useDraft();
  useEffect(() => {
    const place = sought.peek();
    if (!place || !startsWith(place, path)) return;
    sought.value = null;
    reveal(place.slice(path.length));
  }, [sought.value]);
}
