/** The questions that apply to the input, and the options of the one that is asked. */

import { keysOf } from "../core/arrays.js";
import { type Command, type CommandName, commands } from "../reports/parts/commands.js";
import { button, isKeystroke, labelled, make, typing } from "./dom.js";
import type { Change } from "./input.js";
import {
  type Choice,
  type Field,
  fieldsOfCommand,
  isFileText,
  isSwitch,
  needsInput,
  type Settled,
  withQuestion,
  withValue,
} from "./state.js";
import { inPageWords, questions } from "./words.js";

export interface QuestionPanel {
  readonly element: HTMLElement;
  /** `isNew` has the fields made afresh. While the user types in one they must stay. */
  readonly show: (choice: Choice, applicable: readonly CommandName[], isNew: boolean) => void;
}

/** The first options of a command are those most often wanted. More would push the answer out of sight. */
const optionsInView = { desktop: 2, phone: 1 };

function controlOf(field: Field, { command, values }: Settled, change: Change): HTMLElement {
  const { flag, label, kind, choices, usual } = field;
  const [value, hint] = [values[flag] ?? "", inPageWords(field.help, command)];
  const set = (text: string, isTyping = false): void => {
    change(
      (choice) => withValue(choice, flag, text),
      flag === "preset" ? "question" : "other",
      isTyping,
    );
  };
  if (choices) {
    const all = [...new Set([...choices, value])].filter(Boolean);
    const select = make(
      "select",
      {},
      make("option", { value: "" }, usual ? `${usual}, as usual` : "—"),
      ...all.map((own) => make("option", {}, own)),
    );
    select.value = value;
    select.onchange = () => {
      set(select.value);
    };
    return labelled(flag, label, select);
  }
  const box = make("input", { type: "checkbox", checked: value !== "" && value !== "false" });
  const line = make("input", {
    ...typing,
    type: "text",
    value: value === "true" ? "" : value,
    inputMode: kind === "whole" ? "numeric" : "text",
  });
  box.onchange = () => {
    set(box.checked ? line.value || "true" : "");
  };
  line.oninput = (event) => {
    box.checked = line.value !== "";
    set(line.value, isKeystroke(event));
  };
  const tick = isSwitch(field)
    ? labelled(flag, label, box, hint)
    : labelled(`${flag}-on`, label, box);
  tick.classList.add("switch");
  if (isSwitch(field)) return tick;
  return field.value.includes("[")
    ? make("div", {}, tick, labelled(flag, `${label}: which`, line, hint))
    : labelled(flag, label, line, hint);
}

function furtherMethods({ methods }: Choice, change: Change): HTMLElement {
  const line = make("input", {
    ...typing,
    type: "text",
    value: methods
      .slice(1)
      .filter((own) => !isFileText(own))
      .join(", "),
  });
  line.oninput = (event) => {
    const names = line.value.split(/[\s,;]+/).filter(Boolean);
    change(
      ({ methods: [first = "", ...rest], ...choice }) => ({
        ...choice,
        methods: [first, ...rest.filter(isFileText), ...names],
      }),
      "other",
      isKeystroke(event),
    );
  };
  return labelled(
    "further",
    "Further methods",
    line,
    "names from the catalogue, with commas between",
  );
}

export function createQuestionPanel(change: Change): QuestionPanel {
  const [own, others] = ["Questions", "Without a method"].map((ariaLabel) =>
    make("div", { className: "questions", role: "group", ariaLabel }),
  );
  const form = make("form", { ariaLabel: "Options" });
  form.onsubmit = (event) => {
    event.preventDefault();
  };

  function showOptions(choice: Settled): void {
    const { operand }: Command = commands[choice.command];
    const all = fieldsOfCommand(choice.command);
    const count = optionsInView[matchMedia("(min-width: 56rem)").matches ? "desktop" : "phone"];
    const inView = all.filter(({ flag }, k) => k < count || flag === "full" || choice.values[flag]);
    const [front, rest] = [inView, all.filter((field) => !inView.includes(field))].map((fields) =>
      fields.map((field) => controlOf(field, choice, change)),
    );
    const further = operand?.[0] === "methods" ? [furtherMethods(choice, change)] : [];
    const open = form.querySelector("details")?.open ?? false;
    form.replaceChildren(
      make("div", { className: "options" }, ...further, ...front),
      ...(rest.length > 0
        ? [
            make(
              "details",
              { open },
              make("summary", {}, "More options"),
              make("div", { className: "options" }, ...rest),
            ),
          ]
        : []),
    );
  }

  return {
    element: make("div", { className: "asking" }, own, others, form),
    show(choice, applicable, isNew) {
      // A question about an input that was not read is not on offer.
      const command =
        choice.command && needsInput(choice.command) && applicable.length === 0
          ? undefined
          : choice.command;
      const focused = document.activeElement?.id;
      const buttonOf = (name: CommandName): HTMLElement =>
        Object.assign(
          button(questions[name], () => {
            change((old) => withQuestion(old, name), "question");
          }),
          { id: `ask-${name}`, ariaPressed: `${name === command}` },
        );
      const free = keysOf(commands).filter((name) => !("operand" in commands[name]));
      own.replaceChildren(
        ...[...new Set([...applicable, ...(command ? [command] : [])])]
          .filter((name) => !free.includes(name))
          .map(buttonOf),
      );
      others.replaceChildren("Without a method:", ...free.map(buttonOf));
      if (command === undefined) form.replaceChildren();
      else if (isNew || !form.hasChildNodes()) showOptions({ ...choice, command });
      if (focused && document.activeElement?.id !== focused) {
        document.getElementById(focused)?.focus({ preventScroll: true });
      }
    },
  };
}
