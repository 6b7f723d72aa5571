import { TriangleAlert } from "lucide-preact";
import type { Effect, Effects } from "../../api/availability";
import { sentence, valueName, valuePhrase, variableName } from "../../configurator/wording";
import { readableCount } from "../../locale/numbers";
import type { Product } from "../../session/product";
import { Notice } from "../../ui/Notice";
import { Card } from "../Card";
import { useMore } from "../useMore";
import { timeText } from "../wording";

export function Consequences({ product, effects, whole }: Effects & { product: Product }) {
  if (whole && !effects.length) return null;
  return (
    <Card title="What follows from it">
      {effects.map((effect, at) => (
        <Period key={at} product={product} effect={effect} />
      ))}
      {!whole && <p class="description">There was no time to work out every period.</p>}
    </Card>
  );
}

function Period({ product, effect }: { product: Product; effect: Effect }) {
  const { from, until, market, count, count_before: before } = effect;
  const phrase = (id: string, value: string) => {
    const variable = product.variable(id);
    if (variable.type !== "number") return sentence(valuePhrase(product, id, value));
    const ends = value.split("..").map((end) => valueName(variable, end));
    return sentence({ subject: variableName(product, variable), answer: ends.join(" to ") });
  };
  const lost = effect.also.flatMap(({ variable, values }) => values.map((value) => phrase(variable, value)));
  const { shown, more } = useMore(lost, 20);

  return (
    <div class="period">
      <h3>
        From {from ? timeText(from) : "now"}
        {until && ` until ${timeText(until)}`}
        {market && `, in the market ${market}`}
      </h3>
      {effect.nothing_left ? (
        <Notice icon={TriangleAlert} tone="bad" role="alert">
          <p>No product at all is left. Customers are told that it is not available.</p>
        </Notice>
      ) : (
        <p>
          {count && before && `${readableCount(count)} of ${readableCount(before)} products remain. `}
          {lost.length ? "These are no longer offered either:" : "Nothing else goes with it."}
        </p>
      )}
      {lost.length > 0 && (
        <ul>
          {shown.map((each, at) => (
            <li key={at}>{each}</li>
          ))}
        </ul>
      )}
      {more}
    </div>
  );
}
