/** Users' text must not be able to steer the terminal. */
export const printable = (text: string): string =>
  text.replace(/\p{Cc}/gu, (code) => (code === "\n" ? code : "\uFFFD"));

/** The first column is aligned left, and by default the others right. */
export function formatTable(
  rows: readonly (readonly string[])[],
  { align = "right" }: { align?: "left" | "right" } = {},
): string {
  const widths = rows[0].map((_, column) => rows.reduce((most, row) => Math.max(most, row[column].length), 0));
  const line = (row: readonly string[]): string =>
    row
      .map((cell, column) =>
        column && align === "right" ? cell.padStart(widths[column]) : cell.padEnd(widths[column]),
      )
      .join("  ");
  return rows.map((row) => line(row).trimEnd()).join("\n");
}
