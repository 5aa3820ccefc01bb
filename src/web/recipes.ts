/** The command line and the TypeScript that give what the page shows. */

import { filledFields, isFileText, methodsTaken, reportOptions, type Settled } from "./state.js";

function quoted(word: string): string {
  return /^[\w.,=/+:-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}

export function commandLine(choice: Settled): string {
  const methods = methodsTaken(choice);
  const fileName = (k: number): string =>
    methods.length > 1 ? `method-${k + 1}.txt` : "method.txt";
  const files = methods.flatMap((method, k) =>
    isFileText(method) ? [`printf '%s\\n' ${quoted(method)} > ${fileName(k)}\n`] : [],
  );
  const operands = methods.flatMap((method, k) => [
    ...(choice.command === "simulate" ? ["--method"] : []),
    isFileText(method) ? fileName(k) : quoted(method.trim()),
  ]);
  const flags = filledFields(choice).flatMap(([{ flag }, text]) => {
    if (text === "false") return [];
    if (flag === "preset") return quoted(text);
    return text === "true"
      ? `--${flag}`
      : `--${flag}${text.startsWith("-") ? "=" : " "}${quoted(text)}`;
  });
  return files.join("") + ["bseries", choice.command, ...operands, ...flags].join(" ");
}

export function typeScript(choice: Settled): string {
  const { expanded, ...options } = reportOptions(choice);
  const name = `${choice.command}Report`;
  return [
    'import { orThrow } from "bseries";',
    `import { ${name}, printReport } from "bseries/reports";`,
    "",
    `const report = orThrow(${name}(${JSON.stringify(options, null, 2).replace(/^( *)"(\w+)":/gm, "$1$2:")}));`,
    `console.log(orThrow(printReport(report${expanded ? ', "text", { expanded: true }' : ""})));`,
  ].join("\n");
}
