// Prints figures as a Markdown table.
export const median = (rounds, key) => rounds.map((round) => round[key]).sort((a, b) => a - b)[rounds.length >> 1];
export const figure = (number) => String(Number(number.toPrecision(number < 10 ? 2 : 3)));
export const printRow = (...cells) => console.log(`| ${cells.join(' | ')} |`);
export function printHead(...cells) {
  console.log();
  printRow(...cells);
  printRow(...cells.map(() => '---'));
}
