import { useLayoutEffect, useMemo } from "preact/hooks";
import type { Variable } from "../api/catalogue";
import { language, nameOf, words } from "../locale/language";
import { number } from "../locale/numbers";
import type { Product } from "../session/product";
import { Windowed } from "../ui/Windowed";
import { useProduct } from "./context";
import { Control } from "./fields/Control";
import { matcher, searchText } from "./matching";

/** The variables that a query finds, by their own name or by a value's, each with its usual control. */
export function Results({ query }: { query: string }) {
  const product = useProduct();
  const { variables } = product.catalogue;
  const texts = useMemo(() => variables.map((each) => textOf(product, each)), [product, language.value]);
  const matches = matcher(query);
  const found = variables.filter(({ hidden }, at) => !hidden && matches(texts[at] ?? ""));
  useLayoutEffect(() => {
    scrollTo(0, 0);
  }, [query]);

  return (
    <section class="section">
      <h2>
        {words.value.results}{" "}
        <span class="hint" role="status">
          {number(found.length)}
        </span>
      </h2>
      {found.length === 0 && <p class="empty">{words.value.noResults}</p>}
      <Windowed key={query} items={found} itemHeight={90} whole={found.length <= 24}>
        {(variable) => (
          <div key={variable.id} class="result">
            <p class="hint">{trail(product, variable.id).join(" › ")}</p>
            <Control item={variable} query={query} />
          </div>
        )}
      </Windowed>
    </section>
  );
}

function textOf(product: Product, variable: Variable): string {
  const group = product.groupOf(variable.id);
  const values = variable.type === "choice" ? (variable.values ?? []) : [];
  return [variable, ...values, ...(group?.kind === "set" ? [group] : [])].map(searchText).join(" ");
}

function trail(product: Product, id: string): string[] {
  const group = product.groupOf(id);
  if (group?.kind === "set") return [nameOf(group)];
  const ancestors = product.lineage(id).slice(1, -1).slice(0, 3).reverse();
  return ancestors.map((each) => nameOf(product.variable(each)));
}
