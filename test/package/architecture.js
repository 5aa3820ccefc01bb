// A rule for ESLint: imports, those of types too, run down the layers and never in a circle.
import { existsSync, readFileSync } from "node:fs";
import { dirname, relative, resolve, sep } from "node:path";
import ts from "typescript";

function importsOf(file, text = readFileSync(file, "utf8")) {
  return ts
    .preProcessFile(text)
    .importedFiles.filter(({ fileName }) => fileName.startsWith("."))
    .map(({ fileName, pos }) => ({
      target: resolve(dirname(file), fileName.replace(/\.js$/, ".ts")),
      pos,
    }))
    .filter(({ target }) => existsSync(target));
}

const known = new Map();

/** A chain of imports from one file to another, if there is one. */
function chain(from, to, seen = new Set()) {
  if (from === to) return [to];
  if (seen.has(from)) return undefined;
  seen.add(from);
  if (!known.has(from)) known.set(from, importsOf(from));
  for (const { target } of known.get(from)) {
    const rest = chain(target, to, seen);
    if (rest) return [from, ...rest];
  }
  return undefined;
}

const layers = {
  meta: { schema: false },
  create(context) {
    const {
      filename,
      options: [root, order],
      sourceCode,
    } = context;
    const short = (file) => relative(root, file).replaceAll(sep, "/");
    // The entry points stand above all layers.
    const rank = (file) =>
      dirname(short(file)) === "." ? order.length : order.indexOf(dirname(short(file)));
    return {
      Program(node) {
        if (rank(filename) < 0) context.report({ node, message: "This folder is in no layer." });
        for (const { target, pos } of importsOf(filename, sourceCode.text)) {
          const loc = sourceCode.getLocFromIndex(pos);
          const circle = chain(target, filename);
          if (rank(target) > rank(filename)) {
            context.report({ loc, message: `${short(target)} is in a higher layer.` });
          } else if (circle) {
            context.report({
              loc,
              message: `This closes a circle: ${circle.map(short).join(" → ")}.`,
            });
          }
        }
      },
    };
  },
};

export default { rules: { layers } };
