/** The user's input: the box to paste it in, a file, and beside them what it was read as, or why it was not. */

import { total } from "../core/arrays.js";
import { fail, recovering } from "../core/errors.js";
import type { Doubt } from "../formats/code/doubts.js";
import { decode } from "../formats/text/decode.js";
import { button, fill, isKeystroke, labelled, make, typesetBlock, typing } from "./dom.js";
import type { Cause } from "./messages.js";
import { createPicker, type Picker } from "./picker.js";
import { messageBlock } from "./results.js";
import { type Choice, isFileText, withInput, withQuestion, withValue } from "./state.js";

export interface InputPanel {
  readonly element: HTMLElement;
  readonly show: (choice: Choice) => void;
  readonly offer: Picker["offer"];
  readonly read: (html: string) => void;
  readonly summarise: (summary: string) => void;
  readonly refuse: (messages: readonly string[], doubt?: Doubt) => void;
  /** A message with the place that it names in the text, if it names one. */
  readonly placed: (message: string, kind: "error" | "warning") => HTMLElement;
}

/** Changes the choice. `isTyping` is set for a single key. */
export type Change = (next: (choice: Choice) => Choice, cause: Cause, isTyping?: boolean) => void;

/** Browsers allow an address of about two million characters. */
const largestFile = 500_000;

/** The characters that a message is about: by its line and column, or else by the formula that it quotes. */
function placeIn(text: string, message: string): [start: number, end: number] | undefined {
  const [line, column, position] = [/\bline (\d+)/, /\bcolumn (\d+)/, /\bposition (\d+)/].map(
    (pattern) => Number(pattern.exec(message)?.[1] ?? 0),
  );
  const lines = text.split("\n");
  const start = total(lines.slice(0, Math.max(0, line - 1)).map(({ length }) => length + 1));
  const own = line > 0 ? lines.at(line - 1) : text;
  if (own === undefined) return undefined;
  const quoted = [...message.matchAll(/"([^"]+)"/g)].at(-1)?.[1] ?? "";
  const found = quoted && (position > 0 || line === 0) ? own.indexOf(quoted) : -1;
  if (found >= 0) return [start + found, start + found + quoted.length];
  if (line === 0) return undefined;
  const at = start + Math.min(column, own.length) - 1;
  return column > 0 && at >= start ? [at, at + 1] : [start, start + own.length];
}

/** Lists from which to settle a doubt: whole answers, and a role for each array. */
function rolePicker(
  { ways, arrays, roles, kinds }: Doubt,
  onPick: (roles: string) => void,
): HTMLElement[] {
  const selectOf = (first: string, options: readonly string[]): HTMLSelectElement =>
    make(
      "select",
      {},
      make("option", { value: "" }, first),
      ...options.map((own) => make("option", {}, own)),
    );
  const way = selectOf("Choose…", ways);
  way.onchange = () => {
    onPick(way.value);
  };
  const [kind, ...selects] = [
    selectOf("by the roles", kinds),
    ...arrays.map(() => selectOf("by its name", roles)),
  ];
  const apply = button("Read it so", () => {
    const pairs = selects.flatMap(({ value }, k) => (value ? [`${value}=${arrays[k]}`] : []));
    onPick([...(kind.value ? [`kind=${kind.value}`] : []), ...pairs].join(", "));
  });
  const each = selects.map((own, k) => labelled(`role-${k}`, `Role of ${arrays[k]}`, own));
  return [
    ...(ways.length > 0 ? [labelled("way", "Which is meant?", way)] : []),
    ...(arrays.length > 0
      ? [
          make(
            "div",
            { className: "options" },
            labelled("role-kind", "Kind of method", kind),
            ...each,
          ),
          make("div", { className: "tools" }, apply),
        ]
      : []),
  ];
}

export function createInputPanel(change: Change): InputPanel {
  const box = make("textarea", { ...typing, wrap: "off" });
  const file = make("input", { type: "file" });
  const reading = make("div", { className: "reading" });
  const summary = make("p", { className: "summary" });
  const picker = createPicker((name, isScheme) => {
    change((choice) => {
      const next = withInput(choice, name, false);
      return isScheme
        ? withQuestion(next, "scheme")
        : { ...next, command: next.command === "scheme" ? undefined : next.command };
    }, "input");
  });

  function placed(message: string, kind: "error" | "warning"): HTMLElement {
    const text = box.value;
    const place =
      isFileText(text) && message.includes("the pasted text") ? placeIn(text, message) : undefined;
    if (!place) return messageBlock(message, kind);
    const [start, end] = place;
    const before = text.slice(0, start).split("\n");
    const marked = make(
      "pre",
      { tabIndex: 0 },
      before[before.length - 1].slice(-60),
      make("mark", {}, text.slice(start, end)),
      text.slice(end).split("\n")[0],
    );
    const select = button(`Go to line ${before.length}`, () => {
      box.focus();
      box.setSelectionRange(start, end);
    });
    return messageBlock(message.replace("the pasted text: ", ""), kind, marked, select);
  }

  function refuse(messages: readonly string[], doubt?: Doubt): void {
    const pickers = doubt
      ? rolePicker(doubt, (roles) => {
          change((choice) => withValue(choice, "as", roles), "input");
        })
      : [];
    box.ariaInvalid = "true";
    summary.textContent = "";
    reading.replaceChildren(...messages.map((message) => placed(message, "error")), ...pickers);
  }

  async function open(chosen: File | undefined): Promise<void> {
    if (chosen === undefined) return;
    const bytes = chosen.size <= largestFile && new Uint8Array(await chosen.arrayBuffer());
    // Otherwise the browser would see no change if the same file were chosen again.
    file.value = "";
    recovering(
      () => {
        const text = decode(
          bytes ||
            fail("limit", "it is larger than a link can hold; the command line takes such files"),
        );
        change((choice) => withInput(choice, text, false), "input");
      },
      ({ message }) => {
        refuse([`${chosen.name}: ${message}`]);
      },
    );
  }

  box.oninput = (event) => {
    const isKey = isKeystroke(event);
    change((choice) => withInput(choice, box.value, isKey), "input", isKey);
  };
  file.onchange = () => void open(file.files?.[0]);
  addEventListener("dragover", (event) => {
    event.preventDefault();
  });
  addEventListener("drop", (event) => {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    void open(event.dataTransfer.files[0]);
  });

  const element = make(
    "div",
    { className: "input" },
    labelled(
      "method",
      "Method or scheme",
      box,
      "Paste a tableau, code, LaTeX, JSON or a difference equation, or type a name.",
    ),
    make("div", { className: "understood" }, summary, reading),
    make("div", {}, picker.element, labelled("file", "Or open a file, or drop one here", file)),
  );
  return {
    element,
    offer: picker.offer,
    placed,
    refuse,
    show(choice) {
      fill(box, choice.methods.at(0) ?? "");
      box.rows = Math.max(2, Math.min(20, box.value.split("\n").length + 1));
      picker.show(choice);
    },
    read(html) {
      box.ariaInvalid = null;
      summary.textContent = "";
      reading.replaceChildren(...(html ? [typesetBlock(html)] : []));
    },
    summarise(own) {
      summary.textContent = own;
    },
  };
}
