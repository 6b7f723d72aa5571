import { useState } from "preact/hooks";
import type { BomLine, BomTotal } from "../api/parts";
import { useProduct } from "../configurator/context";
import { nameOf, translate } from "../locale/language";
import { figure } from "../locale/numbers";
import "../styles/parts.css";
import { texts } from "./texts";

/** A product's bill of materials, rolled up or under the instances that its lines belong to. */
export function BomTable({ lines, totals }: { lines: BomLine[]; totals: BomTotal[] }) {
  const { structure } = useProduct();
  const [byLevel, setByLevel] = useState(false);
  const say = texts.value;
  if (lines.length === 0) return null;
  const paths = [...new Set(lines.map(({ path }) => path))];
  const levels = byLevel
    ? paths.map((path) => ({ path, rows: lines.filter((line) => line.path === path) }))
    : [{ path: "", rows: totals }];

  return (
    <details class="bom">
      <summary>{say.bom}</summary>
      {paths.some(Boolean) && (
        <div class="buttons">
          {[say.rolledUp, say.byLevel].map((label, at) => (
            <button
              key={at}
              type="button"
              class="button"
              aria-pressed={byLevel === at > 0}
              onClick={() => setByLevel(at > 0)}
            >
              {label}
            </button>
          ))}
        </div>
      )}
      <table class="order">
        <thead>
          <tr>
            <th>{say.part}</th>
            <th class="amount">{say.quantity}</th>
          </tr>
        </thead>
        {levels.map(({ path, rows }) => (
          <tbody key={path}>
            {path && (
              <tr>
                <th scope="rowgroup" colSpan={2}>
                  {nameOf(structure.instance(path) ?? { id: path })}
                </th>
              </tr>
            )}
            {rows.map(({ part, label, quantity, unit }, at) => (
              <tr key={at}>
                <td>
                  {part} <span class="hint">{translate(label)}</span>
                </td>
                <td class="amount">{figure(quantity, unit ?? undefined)}</td>
              </tr>
            ))}
          </tbody>
        ))}
      </table>
    </details>
  );
}
