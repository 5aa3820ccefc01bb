import { readFileSync } from "node:fs";

/** A page's prose, and its fenced blocks with their language, title and line. */
export function readPage(path) {
  const text = readFileSync(path, "utf8");
  const fence = /^```(\w*)(?: title="(.+)")?\n([^]*?)^```$/gm;
  const blocks = [...text.matchAll(fence)].map(({ 1: language, 2: title, 3: body, index }) => ({
    language,
    title,
    body,
    line: text.slice(0, index).split("\n").length,
  }));
  return { blocks, prose: text.replace(fence, "") };
}

/** The commands of a console block, each with the output below it and the status that it notes. */
export function commandsOf({ body }) {
  return body
    .split(/^\$ /m)
    .slice(1)
    .map((part) => {
      const [, command, shown] = /^((?:.*\\\n)*.*)\n([^]*)$/.exec(part);
      return { command, shown, status: Number(/# exits (\d+)$/.exec(command)?.[1] ?? 0) };
    });
}

/** What a program says that it prints, in comments that start with an arrow. */
export function outputOf(source) {
  return [...source.matchAll(/(?:\/\/|#) → ?(.*)$/gm)].map((match) => `${match[1]}\n`).join("");
}

/** An ellipsis stands for part of a line or, on a line of its own, for any number of lines. */
export function matches(shown, printed) {
  const pattern = shown
    .replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")
    .replace(/^…\n/gm, "(?:.*\\n)*?")
    .replaceAll("…", ".*");
  return new RegExp(`^${pattern}$`).test(printed);
}

/** The anchors that GitHub gives to a page's headings. */
export function anchorsOf({ prose }) {
  return [...prose.matchAll(/^#+ (.*)$/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{Letter}\d _-]/gu, "")
      .replaceAll(" ", "-"),
  );
}
