export const threeDigits = (value: number) => Number(value.toPrecision(3)).toLocaleString('en');

export const errorText = (error: number) => (error === 0 ? '0' : error.toExponential(1));

/** Short enough for a table's cell. */
export const failureText = (error: unknown) =>
  (error instanceof Error ? error.message : String(error)).split('\n')[0].slice(0, 160);

export const tableRow = (cells: string[]) => `| ${cells.join(' | ')} |`;

export const tableHead = (headings: string[]) => [
  tableRow(headings),
  tableRow(headings.map(() => '---')),
];
