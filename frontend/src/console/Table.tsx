import type { ComponentChildren } from "preact";

export function Table({ columns, rows }: { columns: string[]; rows: ComponentChildren[][] }) {
  return (
    <table class="listing">
      <thead>
        <tr>
          {columns.map((column) => (
            <th key={column}>{column}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((cells, row) => (
          <tr key={row}>
            {cells.map((cell, column) => (
              <td key={column}>{cell}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
