/** The page's own words for the commands and their flags. */

import { keysOf } from "../core/arrays.js";
import { type CommandName, commands } from "../reports/parts/commands.js";
import { fieldsOfCommand } from "./state.js";

export const questions: Readonly<Record<CommandName, string>> = {
  analyse: "What is its order?",
  stability: "Is it stable?",
  modified: "What is its modified equation?",
  lagrangian: "What is its modified Lagrangian?",
  invariants: "What does it conserve?",
  parasitic: "Do parasitic solutions grow?",
  design: "Can it be made more accurate?",
  conjugate: "Is it better in other variables?",
  simulate: "How does a run go?",
  convergence: "How fast does the defect fall?",
  series: "What is its B-series?",
  convert: "How is it written in code?",
  scheme: "What does the scheme really solve?",
  trees: "Tables of trees",
  wave: "The paper's rotating wave",
  methods: "The catalogue as a table",
};

/** The label of a flag, as this command has it if it does. */
function labelOf(flag: string, command?: CommandName): string | undefined {
  const fields = [...(command ? [command] : []), ...keysOf(commands)].flatMap(fieldsOfCommand);
  return flag === "method" ? "Method" : fields.find((own) => own.flag === flag)?.label;
}

/** A message or a hint that was written for the command line, with labels in place of flags and commands. */
export function inPageWords(message: string, command?: CommandName): string {
  return message
    .replace(/(, as in|:) --as "[^"]*"( or --as "[^"]*")*/g, " below")
    .replace("maxTrees (--max-trees)", "--max-trees")
    .replace(/`?bseries methods`?/g, "the catalogue")
    .replace(
      /\b(analyse|simulate)(?= --)/g,
      (name) => `“${questions[name === "analyse" ? name : "simulate"]}” with`,
    )
    .replace("exit 1 if", "say so if")
    .replace("see stability", `see “${questions.stability}”`)
    .replace("design solves", `“${questions.design}” solves`)
    .replace(/(?<![\w-])--([a-z][a-z-]*[a-z])/g, (whole, flag: string) => {
      const label = labelOf(flag, command);
      return label ? `“${label}”` : whole;
    });
}
