import { useState } from "preact/hooks";
import type { Unavailability } from "../../api/availability";
import { NOT_APPLICABLE, type Variable } from "../../api/catalogue";
import { valueName, valuePhrase, variableName } from "../../configurator/wording";
import type { Product } from "../../session/product";

const TIMES = [
  ["from", "From (optional)"],
  ["until", "Until (optional)"],
] as const;

export function EntryForm({ product, onAdd }: { product: Product; onAdd: (entry: Unavailability) => void }) {
  const variables = product.catalogue.variables.filter(({ type }) => type !== "text");
  const [chosen, setChosen] = useState(variables[0]?.id ?? "");
  const variable = product.variable(chosen);

  const add = (event: SubmitEvent & { currentTarget: HTMLFormElement }) => {
    event.preventDefault();
    const fields = new FormData(event.currentTarget);
    const entry: Unavailability = { variable: chosen, values: [fields.get("value") as string] };
    for (const [name] of TIMES) {
      const local = fields.get(name) as string;
      if (local) entry[name] = new Date(local).toISOString();
    }
    onAdd(entry);
  };
  const title = (each: Variable) => {
    const name = variableName(product, each);
    return product.groupOf(each.id) ? `${valuePhrase(product, each.id, "true").subject}: ${name}` : name;
  };

  return (
    <form onSubmit={add}>
      <label class="labelled">
        Option
        <select class="button" value={chosen} onChange={(event) => setChosen(event.currentTarget.value)}>
          {variables.map((each) => (
            <option key={each.id} value={each.id}>
              {title(each)}
            </option>
          ))}
        </select>
      </label>
      <label class="labelled">
        Value
        <ValueField key={chosen} variable={variable} />
      </label>
      {TIMES.map(([name, label]) => (
        <label key={name} class="labelled">
          {label}
          <span class="input">
            <input type="datetime-local" name={name} max="9999-01-01T00:00" />
          </span>
        </label>
      ))}
      <button class="button">Add</button>
    </form>
  );
}

function ValueField({ variable }: { variable: Variable }) {
  const { type, min, max, step, values = [] } = variable;
  if (type === "number") {
    return (
      <span class="input">
        <input required type="number" name="value" min={min} max={max} step={step} />
      </span>
    );
  }
  const ids = type === "boolean" ? ["true", "false"] : values.map(({ id }) => id);
  return (
    <select class="button" name="value">
      {ids
        .filter((id) => id !== NOT_APPLICABLE)
        .map((id) => (
          <option key={id} value={id}>
            {valueName(variable, id)}
          </option>
        ))}
    </select>
  );
}
