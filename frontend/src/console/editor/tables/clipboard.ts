/** The cells that a spreadsheet copies: tabs between them, and quotes around one with a line break in it. */
export function cellsOf(text: string): string[][] {
  const rows: string[][] = [[]];
  const lines = text.replace(/\r\n?/g, "\n").replace(/\n+$/, "");
  for (const [, quoted, bare = "", end] of lines.matchAll(/(?:"((?:[^"]|"")*)"|([^\t\n]*))(\t|\n|$)/g)) {
    // Only such a cell is quoted. Other quotes are the author's own.
    const escaped = quoted !== undefined && /[\t\n]|""/.test(quoted);
    rows
      .at(-1)
      ?.push((escaped ? quoted.replaceAll('""', '"') : quoted === undefined ? bare : `"${quoted}"`).trim());
    if (!end) break;
    if (end === "\n") rows.push([]);
  }
  return rows;
}
