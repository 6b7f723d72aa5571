import type { Place } from "../api/admin";

export function placeText({ file, line, column, sheet, cell }: Place): string {
  const parts = [file, sheet && `sheet ${sheet}`, cell ? `cell ${cell}` : line && `line ${line}`];
  return [...parts, !cell && column && `column ${column}`].filter(Boolean).join(", ");
}

export const timeText = (time: string) =>
  new Date(time).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
