import { CircleCheck, ShieldCheck } from "lucide-preact";
import { words } from "../../locale/language";
import { money, number, readableCount } from "../../locale/numbers";
import { Notice } from "../../ui/Notice";
import { useProduct, useSession } from "../context";

/** The total of the product on the page, which is that of its summary. Only a preview counts what is left. */
export function Total() {
  const session = useSession();
  const { price, proposal, count, complete, choices, required } = session.state.value;
  const { tax, discounts } = session.product.value.catalogue;
  const [offer] = discounts;
  const say = words.value;
  return (
    <div class="total" role="status">
      {price && proposal?.total && (
        <p class="amounts">
          <span class="lead">{required?.length ? say.exampleTotal : say.total}</span>{" "}
          <strong>{money(proposal.total, price.currency)}</strong>{" "}
          <span class="terms">
            <TaxNote />
            {offer && (
              <span class="offer">
                {tax && " · "}
                {say.discount(number(offer.percent), number(offer.from))}
              </span>
            )}
          </span>
        </p>
      )}
      {!price && <p class="count">{say.made(number(choices.length))}</p>}
      {session.opening.draft && count && !complete && (
        <p class="count">{say.combinations(readableCount(count))}</p>
      )}
    </div>
  );
}

/** Prices are as the author wrote them, with or without tax, and the shopper must know which. */
export function TaxNote() {
  const { tax } = useProduct().catalogue;
  if (!tax) return null;
  return (
    <span class="tax">{words.value[tax.included ? "taxIncluded" : "taxAdded"](number(tax.percent))}</span>
  );
}

export function Assurance() {
  const { complete, entailed, required } = useSession().state.value;
  return (
    <div class="assurance" role="status">
      {(complete || entailed) && !required?.length && (
        <Notice icon={complete ? CircleCheck : ShieldCheck} tone="good">
          <p>{complete ? words.value.complete : words.value.entailed}</p>
        </Notice>
      )}
    </div>
  );
}
