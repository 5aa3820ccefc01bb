import { quote } from "../core/errors.js";
import { refuse, type TextLine } from "./cells.js";

/** `target = value`, as a listing or a program has it. */
export interface Assignment {
  readonly line: TextLine;
  readonly target: string;
  readonly value: string;
}

const declaration =
  /^\s*(?:.*::|(?:(?:export|static|final|const|constexpr|let|var|val|long|double|float|real|parameter)\s+)+)\s*/i;
const target = /[\p{Letter}][\p{Letter}\d_*^]*(?:\s*[[({][\d\s,[\]{}()]*[\])}])?/u.source;
const assignment = new RegExp(
  `^\\s*"?(${target})\\s*(?::\\s*\\w+\\s*)?:?=(?!=)\\s*(.*?)[\\s,;"]*$`,
  "u",
);
const nextAssignment = new RegExp(`(?:[,;]\\s*|(?<=[\\d)])\\s+)(?=${target}\\s*:?=)`, "u");
const remark = /\s+(#|%|!|\/\/\s).*$|\/\*.*?\*\//g;
const mark = /\s*(&|\\|\.\.\.)\s*$/;

function statementsIn({ text }: TextLine): string[] {
  const code = text.replace(/^\s*#define\s+(\w+)\s+/, "$1 = ").replace(remark, "");
  // The comma in a[2,1] is no separator, but it is not followed by a name either.
  return code.replace(declaration, "").split(nextAssignment);
}

function isAssignment(line: TextLine): boolean {
  return !/^"?sep=/i.test(line.text) && assignment.test(statementsIn(line)[0]);
}

/** A value goes on if its line ends in a mark, an operator or an open bracket, or the next starts with an operator. */
function continues(earlier: string, next: TextLine): boolean {
  const isOpen =
    /[-+−*/^=(]\s*$/.test(earlier) || earlier.split("(").length > earlier.split(")").length;
  const isOperand =
    /^\s*(&|[*/^]|[-+−][^|,;\t]*[;,]?\s*$)/.test(next.text) && !/[;,]\s*$/.test(earlier);
  return mark.test(earlier) || (!isAssignment(next) && (isOpen || isOperand));
}

/** The assignments, with continued lines joined, and the lines that are none. */
export function assignmentsIn(lines: readonly TextLine[]): {
  assignments: Assignment[];
  others: TextLine[];
} {
  const [assignments, others]: [Assignment[], TextLine[]] = [[], []];
  for (let i = 0; i < lines.length; i++) {
    const { number } = lines[i];
    if (
      (!lines[i].text.includes("=") && !lines[i].text.includes("#define")) ||
      !isAssignment(lines[i])
    ) {
      others.push(lines[i]);
      continue;
    }
    let text = lines[i].text.replace(remark, "");
    for (; i + 1 < lines.length && continues(text, lines[i + 1]); i++) {
      // A backslash breaks a long numeral, as Mathematica and Maple do.
      const gap = /\d\\\s*$/.test(text) ? "" : " ";
      text =
        text.replace(mark, "") +
        gap +
        lines[i + 1].text.replace(remark, "").replace(/^\s*&?\s*/, "");
    }
    const line = { number, text };
    for (const statement of statementsIn(line)) {
      const parts =
        assignment.exec(statement) ??
        refuse(line, `expected name = value but found ${quote(statement)}`);
      assignments.push({ line, target: parts[1], value: parts[2] });
    }
  }
  return { assignments, others };
}
