/** Writes a choice into the fragment of the address, and reads it back. */

import { keysOf } from "../core/arrays.js";
import { commands } from "../reports/parts/commands.js";
import { type Choice, fieldsOfCommand, inputFlags } from "./state.js";

/** Reads a link. An empty one is the paper's table, and unknown parts are listed in `stray`. */
export function fromFragment(fragment: string): { choice: Choice; stray: string[] } {
  const fields = new URLSearchParams(fragment.replace(/^#/, ""));
  const named = fields.get("command");
  const command = keysOf(commands).find((name) => name === named);
  // A link without a command has always taken the options of the Lagrangian.
  const flags = [
    ...fieldsOfCommand(command ?? "lagrangian").map(({ flag }) => flag),
    ...inputFlags,
  ];
  const values = flags.flatMap((flag) =>
    fields.has(flag) ? [[flag, fields.get(flag) || "true"] as const] : [],
  );
  const stray = [...fields.keys()].filter((key) => !["command", "method", ...flags].includes(key));
  return {
    choice: {
      command,
      methods: fields.size === 0 ? ["five-point"] : fields.getAll("method"),
      values: Object.fromEntries(values),
    },
    stray: [...(named === null || command ? [] : [`command=${named}`]), ...stray],
  };
}

export function toFragment({ command, methods, values }: Choice): string {
  const fields = new URLSearchParams(command && { command });
  for (const method of methods) fields.append("method", method);
  for (const [flag, text] of Object.entries(values)) if (text) fields.append(flag, text);
  return `#${fields.toString() || "method="}`;
}

/** Safari throws if the address changes too often, and any browser if it gets too long. The page works on without it. */
export function recordChoice(choice: Choice, how: "pushState" | "replaceState"): void {
  try {
    history[how](null, "", toFragment(choice));
  } catch (error) {
    if (!(error instanceof DOMException)) throw error;
  }
}
