import { useSignal } from "@preact/signals";
import type { Version } from "../../api/admin";
import type { Text } from "../../api/catalogue";
import { translate } from "../../locale/language";
import "../../styles/parts.css";
import { Failure } from "../../ui/Notice";
import { SearchBox } from "../../ui/SearchBox";
import { useAnswer } from "../../ui/useAnswer";
import { admin, versionPath } from "../admin";
import { Card } from "../Card";
import { Table } from "../Table";
import { countText } from "./Consequences";
import { choiceText, type Naming, namingOf, type Overview } from "./naming";

const MOST_SHOWN = 25;

interface Uses {
  part: string;
  example: Record<string, string> | null;
  because: string[];
  count: string | null;
  products: string | null;
}

/** Every part number of a version, and for one of them the products that use it. */
export function BomCard({ version, overview }: { version: Version; overview: Overview }) {
  const path = `${versionPath(version)}/bom`;
  const { answer, error } = useAnswer(() => admin<{ parts: { part: string; label: Text }[] }>(path), [path]);
  const [query, asked] = [useSignal(""), useSignal<string | null>(null)];
  if (!error && !answer?.parts.length) return null;
  const wanted = query.value.trim().toLowerCase();
  const found = (answer?.parts ?? []).filter(({ part, label }) =>
    `${part} ${translate(label)}`.toLowerCase().includes(wanted),
  );

  return (
    <Card title="Bill of materials">
      <p class="description">
        Compiling has proved that every valid product fills each position exactly once.
      </p>
      <Failure error={error} />
      <SearchBox label="Find a part" query={query} />
      <Table
        columns={["Part", "Used by"]}
        rows={found.slice(0, MOST_SHOWN).map(({ part, label }) => [
          <>
            {part} <span class="hint">{translate(label)}</span>
          </>,
          asked.value === part ? (
            <Products key={part} path={path} part={part} naming={namingOf(overview)} />
          ) : (
            <button
              type="button"
              class="link"
              aria-label={`Which products use ${part}?`}
              onClick={() => (asked.value = part)}
            >
              Which products use this part?
            </button>
          ),
        ])}
      />
      {found.length > MOST_SHOWN && (
        <p class="hint">And {found.length - MOST_SHOWN} more. Search to find one.</p>
      )}
    </Card>
  );
}

function Products({ path, part, naming }: { path: string; part: string; naming: Naming }) {
  const { answer, error } = useAnswer(() => admin<Uses>(`${path}/uses`, { query: { part } }), [path, part]);
  if (!answer) return error ? <Failure error={error} /> : <progress aria-label="Looking for products" />;
  const { example, because, count, products } = answer;
  if (!example) return <p role="status">No valid product uses it.</p>;
  const values = (ids: string[]) => ids.map((id) => choiceText(naming, id, example[id])).join("; ");

  return (
    <div class="part-uses" role="status">
      {count && products && (
        <strong>
          {countText(count)} of {countText(products)} products
        </strong>
      )}
      <p>{because.length ? `For example, those with ${values(because)}.` : "Every product uses it."}</p>
      <details>
        <summary>One such product</summary>
        <p class="hint">{values(Object.keys(example).filter((id) => example[id] !== "n/a"))}</p>
      </details>
    </div>
  );
}
