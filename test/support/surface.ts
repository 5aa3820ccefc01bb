import { readFileSync } from "node:fs";

/** The names in a list of the public surface, each after its heading. */
export function namesIn(path: string): string[] {
  return readFileSync(path, "utf8")
    .trim()
    .split("\n\n")
    .flatMap((paragraph) => {
      const [heading, ...lines] = paragraph.split("\n");
      return lines.flatMap((line) => line.trim().split(" ")).map((name) => `${heading} ${name}`);
    });
}
