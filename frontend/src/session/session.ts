import { batch, computed, type Signal, signal } from "@preact/signals";
import type { Catalogue } from "../api/catalogue";
import { type Call, Problem, request } from "../api/request";
import type { Action, Choice, State } from "../api/session";
import { insist } from "./connection";
import { followDifferences } from "./differences";
import { recall, remember } from "./memory";
import { Product } from "./product";
import { type Known, View } from "./view";

interface Opening {
  catalogue: string;
  /** Where the browser keeps this session between visits. Without one it is not kept. */
  slot?: string;
  share?: string;
  market?: string;
  /** The id of a session that is open already. */
  resume?: string;
  draft?: { version: number; token: string };
}

export interface Refusal {
  action: Action;
  error: unknown;
}

/** An action keeps its key through retries and reloads, so that the server applies it once. */
interface Letter {
  action: Action;
  key: string;
}

interface Kept {
  id: string;
  outbox: Letter[];
}

/** A customer's session. Actions wait in an outbox, and are sent one at a time in the order they were made. */
export class Session {
  readonly refusals = signal<Refusal[]>([]);
  readonly lost = signal<{ choices: Choice[]; from: Product } | null>(null);
  /** The latest action that was taken, and the state that it met. */
  readonly step = signal<{ action: Action; before: State } | null>(null);
  readonly busy = computed(() => this.outbox.value.length > 0);
  readonly state = computed(() => this.known.value.state);
  readonly product = computed(() => this.known.value.product);
  readonly view = computed(() => {
    const waiting = this.outbox.value.map(({ action }) => action);
    return new View(this.known.value, waiting);
  });

  private readonly outbox = signal<Letter[]>([]);
  private sending = Promise.resolve();
  readonly differences: ReturnType<typeof followDifferences>;

  private constructor(
    readonly opening: Opening,
    private readonly known: Signal<Known>,
  ) {
    this.differences = followDifferences(this);
  }

  static async open(opening: Opening): Promise<Session> {
    const { catalogue, slot, share, market, resume, draft } = opening;
    const call = { token: draft?.token };
    const remembered = slot && !share ? recall<Kept>(slot) : null;
    const kept = resume ? { id: resume, outbox: [] } : remembered;
    const resumed = kept && (await insist<State>(`/sessions/${kept.id}`, call).catch(unlessGone));
    const body = share ? { share } : { catalogue, market, version: draft?.version };
    const { answer } = resumed ?? (await insist<State>("/sessions", { ...call, body }));

    const session = new Session(opening, signal(whole(await productOf(answer, call), answer)));
    if (session.hints()) session.known.value = await session.fetchWhole();
    session.keep();
    for (const letter of (resumed && kept.outbox) ?? []) session.post(letter);
    return session;
  }

  act(action: Action) {
    // `randomUUID` is missing from pages that are not served over HTTPS.
    this.post({ action, key: crypto.getRandomValues(new BigUint64Array(2)).join("-") });
  }

  /** Calls a route of the session, once the actions made so far have been applied. */
  async ask<Answer>(route: string, call?: Call): Promise<Answer> {
    await this.sending;
    return request<Answer>(this.path(route), { token: this.opening.draft?.token, ...call });
  }

  /** The state that an action would lead to. The session stays as it is. */
  rehearse({ op, ...body }: Action): Promise<State> {
    const query = { dry_run: true, view: "delta", include: "defaults,proposal" };
    return this.ask<State>(`/${op}`, { body: yielding(op, body), query });
  }

  path(route = ""): string {
    return `/sessions/${this.state.peek().id}${route}`;
  }

  private post(letter: Letter) {
    this.outbox.value = [...this.outbox.value, letter];
    this.keep();
    this.sending = this.sending.then(async () => {
      const outcome = await this.deliver(letter).catch((error: unknown) => ({
        action: letter.action,
        error,
      }));
      batch(() => {
        if ("state" in outcome) this.accept(letter.action, outcome);
        else this.refuse(outcome);
        this.outbox.value = this.outbox.value.slice(1);
      });
      this.keep();
    });
  }

  private async deliver(letter: Letter): Promise<Known> {
    try {
      return await this.send(letter);
    } catch (error) {
      const spent = error instanceof Problem && (error.status === 404 || error.code === "too_many_actions");
      if (!spent) throw error;
      await this.renew();
      return this.send(letter);
    }
  }

  private async send({ action: { op, ...body }, key }: Letter): Promise<Known> {
    const { state, product, domains, ranges } = this.known.value;
    const query = { view: "delta", include: this.hints() };
    const call = { body: yielding(op, body), query, idempotencyKey: key };
    const { answer, repeated } = await this.insist(this.path(`/${op}`), call);
    // A delta is of no use after an answer was missed, or after another tab has acted.
    if (repeated || answer.version !== state.version || answer.revision !== state.revision + 1) {
      const known = await this.fetchWhole();
      return { ...known, state: { ...known.state, lost: answer.lost } };
    }
    for (const [id, domain] of Object.entries(answer.domains)) domains.set(id, domain);
    for (const [id, runs] of Object.entries(answer.ranges)) ranges.set(id, runs);
    return { product, state: answer, domains, ranges };
  }

  private accept(action: Action, known: Known) {
    const choices = known.state.lost;
    if (choices?.length) this.lost.value = { choices, from: this.known.value.product };
    this.step.value = { action, before: this.state.value };
    this.known.value = known;
  }

  /** A double click, or the undo key pressed once too often, deserves no dialog of its own. */
  private refuse(refusal: Refusal) {
    const { action, error } = refusal;
    const idle = error instanceof Problem && error.code?.startsWith("nothing_to_");
    const repeated = JSON.stringify(this.refusals.value.at(-1)?.action) === JSON.stringify(action);
    if (!idle && !repeated) this.refusals.value = [...this.refusals.value, refusal];
  }

  /** Carries the choices of a session that has expired, or is full, into a new one. */
  private async renew() {
    const { catalogue, market, choices } = this.state.value;
    const body = { catalogue, market, choices, version: this.opening.draft?.version };
    this.known.value = await this.fetchWhole((await this.insist("/sessions", { body })).answer.id);
    this.keep();
  }

  private async fetchWhole(id = this.state.value.id): Promise<Known> {
    const { product, state } = this.known.value;
    const { answer } = await this.insist(`/sessions/${id}`, { query: { include: this.hints() } });
    const call = { token: this.opening.draft?.token };
    return whole(answer.version === state.version ? product : await productOf(answer, call), answer);
  }

  private insist(path: string, call: Call) {
    return insist<State>(path, { token: this.opening.draft?.token, ...call });
  }

  /** Hints come whole with every answer, which would make a step cost the size of a large catalogue. */
  private hints(): string {
    const { product, state } = this.known.value;
    const { variables, groups, computed, pictured } = product.catalogue;
    const small = !product.large;
    const wanted = {
      proposal: state.price ?? computed.length,
      picture: pictured,
      alternatives: small,
      yielding: small,
      defaults: small && variables.some((variable) => product.proposes(variable)),
      switches: small && groups.some((group) => group.kind === "alternative"),
    };
    return Object.entries(wanted)
      .flatMap(([name, asked]) => (asked ? name : []))
      .join();
  }

  private keep() {
    const kept: Kept = { id: this.state.value.id, outbox: this.outbox.value };
    if (this.opening.slot) remember(this.opening.slot, kept);
  }
}

/** What the shopper never chose gives way to what they choose now. */
function yielding(op: Action["op"], body: object): object {
  return ["assign", "remove", "budget"].includes(op) || op.endsWith("-instance")
    ? { ...body, yielding: true }
    : body;
}

async function productOf({ id }: State, call: Call): Promise<Product> {
  return new Product((await insist<Catalogue>(`/sessions/${id}/catalogue`, call)).answer);
}

function whole(product: Product, state: State): Known {
  const [domains, ranges] = [new Map(Object.entries(state.domains)), new Map(Object.entries(state.ranges))];
  return { product, state, domains, ranges };
}

function unlessGone(error: unknown): null {
  if (error instanceof Problem && error.status === 404) return null;
  throw error;
}
