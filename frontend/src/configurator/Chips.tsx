import type { Choice } from "../api/session";
import { number } from "../locale/numbers";
import type { Product } from "../session/product";
import { choicePhrase } from "./wording";

export function Chips({
  product,
  choices,
  most = 8,
}: {
  product: Product;
  choices: Choice[];
  most?: number;
}) {
  return (
    <ul class="chips">
      {choices.slice(0, most).map((choice, at) => {
        const { subject, answer } = choicePhrase(product, choice);
        return (
          <li key={at}>
            {subject}: <b>{answer}</b>
          </li>
        );
      })}
      {choices.length > most && <li>+{number(choices.length - most)}</li>}
    </ul>
  );
}
