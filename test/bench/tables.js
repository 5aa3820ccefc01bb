// What the sections of the benchmark share.
export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
export const digits = (x, count) => Number(x.toPrecision(count)).toLocaleString("en-GB");
export const time = (seconds) =>
  seconds < 0.995 ? `${digits(1000 * seconds, 2)} ms` : `${digits(seconds, 2)} s`;
export const row = (...cells) => console.log(`| ${cells.join(" | ")} |`);

export function heading(...cells) {
  console.log();
  row(...cells);
  row(...cells.map(() => "---"));
}
