import type { Estimate } from "../api/orders";
import { words } from "../locale/language";
import { money, number, percentage } from "../locale/numbers";
import { texts } from "./texts";

/** From the price of one piece to the total. */
export function Sums({ quantity, currency, each, subtotal, lines, total }: Estimate) {
  if (!currency || !each || !subtotal || !total) return null;
  const say = texts.value;
  const rows = lines.map(({ kind, percent, amount, included }) => [
    `${included ? say.taxIncluded : say[kind]} (${percentage(percent)})`,
    amount,
  ]);
  if (quantity > 1 || rows.length) rows.unshift([`${number(quantity)} × ${money(each, currency)}`, subtotal]);
  return (
    <dl class="sums">
      {[...rows, [words.value.total, total]].map(([subject, amount = ""]) => (
        <div key={subject}>
          <dt>{subject}</dt>
          <dd>{money(amount, currency)}</dd>
        </div>
      ))}
    </dl>
  );
}
