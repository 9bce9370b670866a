// Prints figures as a Markdown table.
export const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];
export const medianOf = (rounds, key) => median(rounds.map((round) => round[key]));
export const figure = (number) => String(Number(number.toPrecision(number < 10 ? 2 : 3)));
export const printRow = (...cells) => console.log(`| ${cells.join(' | ')} |`);
export function printHead(...cells) {
  console.log();
  printRow(...cells);
  printRow(...cells.map(() => '---'));
}
