import { NOT_APPLICABLE } from "../api/catalogue";
import type { Summary } from "../api/session";
import { nameOf, words } from "../locale/language";
import { figure, money } from "../locale/numbers";
import type { Product } from "../session/product";
import { own } from "../session/view";
import { useProduct, useSession } from "./context";
import { TaxNote } from "./panel/Total";
import { valuePhrase } from "./wording";

interface Row {
  subject: string;
  answer?: string;
  note?: string;
  sku: string | null;
  amount?: string;
}

export function SummaryTable({ summary }: { summary: Summary }) {
  const say = words.value;
  const { currency, total } = summary;
  const needed = useSession().state.value.required ?? [];
  const rows = rowsOf(useProduct(), summary, needed);
  const numbered = rows.some(({ sku }) => sku);

  return (
    <table class="order">
      <thead>
        <tr>
          <th>{say.option}</th>
          <th>{say.selection}</th>
          {numbered && <th class="sku">{say.sku}</th>}
          {currency && <th class="amount">{say.price}</th>}
        </tr>
      </thead>
      <tbody>
        {rows.map(({ subject, answer, note, sku, amount }, at) => (
          <tr key={at}>
            <th scope="row">{subject}</th>
            <td>
              {answer} {note && <span class="hint">{note}</span>}
            </td>
            {numbered && <td class="sku">{sku}</td>}
            {currency && <td class="amount">{amount && money(amount, currency)}</td>}
          </tr>
        ))}
      </tbody>
      {currency && total && (
        <tfoot>
          <tr>
            <th scope="row">{needed.length ? say.exampleTotal : say.total}</th>
            <td>
              <TaxNote />
            </td>
            {numbered && <td class="sku" />}
            <td class="amount">{money(total, currency)}</td>
          </tr>
        </tfoot>
      )}
    </table>
  );
}

/** What the product has, and every line that costs something, so that the amounts add up to the total. */
function rowsOf(product: Product, { values, lines, computed, sku }: Summary, needed: string[]): Row[] {
  const amounts = new Map(lines.map(({ variable, amount }) => [variable, amount]));
  const ofKind = (kind: string) => lines.filter((line) => line.kind === kind && Number(line.amount));

  const chosen = values.flatMap(({ variable, value, origin, sku }) => {
    const absent =
      value === NOT_APPLICABLE || (value === "false" && product.variable(variable).type === "boolean");
    const heading =
      product.groupsBelow(variable).length > 0 &&
      (origin === "forced" || product.variable(variable).abstract);
    const amount = amounts.get(variable);
    if (needed.includes(variable))
      return { subject: nameOf(product.variable(variable)), note: words.value.needed, sku: null, amount };
    if ((absent || heading) && !amount && !sku) return [];
    if ((value === "" || product.variable(variable).hidden) && !amount) return [];
    if (heading && !product.groupOf(variable)) return { subject: words.value.basePrice, sku, amount };
    const note = origin === "chosen" ? undefined : words.value[origin === "default" ? "suggested" : origin];
    return { ...valuePhrase(product, variable, value), note, sku, amount };
  });
  const workedOut = product.catalogue.computed.flatMap((each) => {
    const amount = own(computed, each.id) ?? NOT_APPLICABLE;
    return amount === NOT_APPLICABLE || needed.length > 0
      ? []
      : { subject: nameOf(each), answer: figure(amount, each.unit), sku: null };
  });
  return [
    ...(sku && needed.length === 0 ? [{ subject: words.value.sku, answer: sku, sku: null }] : []),
    ...ofKind("base").map(({ sku, amount }) => ({ subject: words.value.basePrice, sku, amount })),
    ...chosen,
    ...workedOut,
    ...ofKind("charge").map(({ id, label, sku, amount }) => ({
      subject: nameOf({ id: id ?? "", label }),
      sku,
      amount,
    })),
  ];
}
