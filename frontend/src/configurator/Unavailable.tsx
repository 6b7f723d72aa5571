import { PackageX } from "lucide-preact";
import type { Stranded, UnavailableValues } from "../api/availability";
import type { Choice } from "../api/session";
import { translate, words } from "../locale/language";
import type { Product } from "../session/product";
import { Notice } from "../ui/Notice";
import { useProduct, useSession } from "./context";
import { choicePhrase, sentence, valuePhrase } from "./wording";

const MOST_NAMED = 8;

function named(product: Product, unavailable: UnavailableValues[]): string {
  const all = unavailable.flatMap(({ variable, values }) =>
    values.map((value) => sentence(valuePhrase(product, variable, value))),
  );
  return all.slice(0, MOST_NAMED).join(", ") + (all.length > MOST_NAMED ? ", …" : "");
}

/** Part of the reasons for a refusal. */
export function UnavailableReason({ unavailable }: { unavailable: UnavailableValues[] }) {
  const product = useProduct();
  if (!unavailable.length) return null;
  return (
    <Notice icon={PackageX} tone="warning">
      <p>{words.value.unavailable(named(product, unavailable))}</p>
    </Notice>
  );
}

/** Nothing that the customer chose is withdrawn until they say so. */
export function StrandedNotice() {
  const [session, product] = [useSession(), useProduct()];
  const { unavailable = [], set_aside: setAside = [] }: Stranded = session.state.value;
  if (!unavailable.length) return null;

  const withdraw = (choice: Choice) =>
    session.act(
      choice.op === "budget"
        ? { op: "budget", max_price: null }
        : { op: "retract", variable: choice.variable },
    );
  const subjects = new Map(
    setAside.map((choice) => [choice.op === "budget" ? null : choice.variable, choice]),
  );
  const affected = setAside.slice(0, MOST_NAMED).map((choice) => sentence(choicePhrase(product, choice)));
  const [cause, consequence] = [named(product, unavailable), affected.join(", ")];
  return (
    <Notice icon={PackageX} tone="warning" role="alert">
      <p>
        {words.value.unavailable(cause)} {consequence !== cause && words.value.affected(consequence)}
      </p>
      <button type="button" class="button" onClick={() => subjects.forEach(withdraw)}>
        {words.value.goOnWithout}
      </button>
    </Notice>
  );
}

export const hasNothingLeft = (state: Stranded) => state.nothing_left === true;

export function NothingLeft() {
  return (
    <main class="interlude">
      <h1>{translate(useProduct().catalogue.name)}</h1>
      <p role="status">{words.value.nothingLeft}</p>
    </main>
  );
}
