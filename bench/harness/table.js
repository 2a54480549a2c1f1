export const row = (...cells) => console.log(`| ${cells.join(' | ')} |`);

export function heading(...names) {
  row(...names);
  row(...names.map(() => '---'));
}
