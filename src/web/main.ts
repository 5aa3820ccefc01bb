/** The page of the workbench. Each change of the choice goes through `change`, and each answer through `receive`. */

import type { CommandName } from "../reports/parts/commands.js";
import { Client } from "./client.js";
import { copy, download, isInView, make } from "./dom.js";
import { examples } from "./examples.js";
import { createInputPanel } from "./input.js";
import { fromFragment, recordChoice, toFragment } from "./link.js";
import type { Answer, Cause, Job, Page } from "./messages.js";
import { createQuestionPanel } from "./questions.js";
import { commandLine, typeScript } from "./recipes.js";
import { codeBlock, figureBlock, messageBlock, pageBlock } from "./results.js";
import { type Choice, methodsTaken, type Settled } from "./state.js";
import { Status } from "./status.js";
import { inPageWords, questions } from "./words.js";

const millisecondsAfterTyping = 350;

let choice: Choice = { methods: [], values: {} };
/** What the worker last said of the input. */
let understood: { name: string; commands: readonly CommandName[] } = { name: "", commands: [] };
/** The parts of the link that are not used. */
let stray: readonly string[] = [];
/** The changes that wait for a pause. */
let pending: { cause: Cause; isTyping: boolean; timer: ReturnType<typeof setTimeout> } | undefined;
/** Keystrokes in a row make one entry of the history. */
let wasTyping = false;
/** What to do when the worker has finished. */
let afterwards = (): void => undefined;

const status = new Status();
const client = new Client(receive);
const input = createInputPanel(change);
const asking = createQuestionPanel(change);
const results = make("div", { id: "results" });
const recipes = make("details", { className: "recipes" });

function setBusy(isBusy: boolean): void {
  results.ariaBusy = `${isBusy}`;
  for (const own of results.querySelectorAll<HTMLButtonElement>(".asks")) {
    own.disabled = !client.hasResult;
  }
}

function ask(job: Job, then = (): void => undefined): void {
  afterwards = then;
  client.ask(job);
  setBusy(true);
  status.begin(() => {
    client.cancel();
    setBusy(false);
    status.say("Cancelled.", [
      "Run again",
      () => {
        run("other", false);
      },
    ]);
  });
}

function copyText(text: string): void {
  void copy(text).then((isCopied) => {
    status.say(isCopied ? "Copied." : "The browser did not allow the copy.");
  });
}

/** Brings the answer into view after a click. While the user types, it only says where the answer is. */
function reveal(mayScroll: boolean): void {
  const first = results.querySelector(".error") ?? results.firstElementChild;
  if (first === null || isInView(first)) return;
  const scroll = (): void => {
    status.say("");
    asking.element.scrollIntoView();
    if (!isInView(first) || first.getBoundingClientRect().top > innerHeight / 2) {
      first.scrollIntoView();
    }
  };
  if (mayScroll) scroll();
  else {
    status.say(
      first.matches(".error")
        ? (first.querySelector("p")?.textContent ?? "")
        : "The answer is below.",
      ["Show", scroll],
    );
  }
}

function run(cause: Cause, mayScroll: boolean): void {
  clearTimeout(pending?.timer);
  pending = undefined;
  results.replaceChildren();
  recipes.hidden = true;
  ask({ kind: "run", choice, cause }, () => {
    reveal(mayScroll);
  });
}

function change(next: (old: Choice) => Choice, cause: Cause, isTyping = false): void {
  [choice, stray] = [next(choice), []];
  input.show(choice);
  if (cause === "question") asking.show(choice, understood.commands, true);
  // An answer to the earlier choice must not settle this one.
  client.cancel();
  setBusy(true);
  // One paste may come as several events, and makes one entry of the history.
  const whole = {
    cause: cause === "other" ? (pending?.cause ?? cause) : cause,
    isTyping: isTyping && pending?.isTyping !== false,
  };
  clearTimeout(pending?.timer);
  const go = (): void => {
    recordChoice(choice, whole.isTyping && wasTyping ? "replaceState" : "pushState");
    wasTyping = whole.isTyping;
    run(whole.cause, whole.cause === "question");
  };
  pending = { ...whole, timer: setTimeout(go, isTyping ? millisecondsAfterTyping : 10) };
}

function load(mayScroll: boolean): void {
  ({ choice, stray } = fromFragment(location.hash));
  wasTyping = false;
  input.show(choice);
  asking.show(choice, understood.commands, true);
  run("other", mayScroll);
}

function adopt(settled: Settled): void {
  const isNew = toFragment(settled) !== toFragment(choice);
  choice = settled;
  if (isNew && location.hash !== "") recordChoice(choice, "replaceState");
  asking.show(choice, understood.commands, isNew);
  const subject = methodsTaken(settled).length > 0 ? [understood.name] : [];
  document.title = [...subject, questions[settled.command], "bseries"].join(" · ");
  recipes.hidden = false;
  recipes.replaceChildren(
    make("summary", {}, "The same from the command line, or in a program"),
    codeBlock("The command line", commandLine(settled), copyText),
    codeBlock("The TypeScript", typeScript(settled), copyText),
  );
  if (stray.length > 0) {
    results.append(
      messageBlock(`this part of the link is not used: ${stray.join(", ")}`, "warning"),
    );
  }
}

function showPage(page: Page): void {
  const block = pageBlock(page, ask);
  document.getElementById(block.id)?.replaceWith(block);
  block.querySelector("section")?.focus({ preventScroll: true });
  block.scrollIntoView();
}

function receive(answer: Answer): void {
  const worded = (message: string): string => inPageWords(message, choice.command);
  const message = (kind: "error" | "warning") => (own: string) => input.placed(worded(own), kind);
  switch (answer.kind) {
    case "catalogue":
      input.offer(answer.shelves);
      break;
    case "progress":
      status.advance(answer.progress);
      break;
    case "reading":
    case "unread":
      understood = answer.kind === "reading" ? answer : { name: "", commands: [] };
      if (answer.kind === "reading") input.read(answer.html);
      else input.refuse(answer.messages.map(worded), answer.doubt);
      document.title = "bseries workbench";
      asking.show(choice, understood.commands, false);
      break;
    case "summary":
      input.summarise(answer.text);
      break;
    case "settled":
      adopt(answer.choice);
      break;
    case "result":
      results.append(
        ...(answer.failure === undefined ? [] : [message("error")(answer.failure)]),
        ...answer.warnings.map(message("warning")),
        ...(answer.code === undefined ? [] : [codeBlock("The code", answer.code, copyText)]),
        ...answer.pages.map((page) => pageBlock(page, ask)),
      );
      setBusy(true);
      break;
    case "plots":
      // A picture that was asked for by name is the answer, and goes first.
      results[choice.values["plot-kind"] ? "prepend" : "append"](
        ...Object.entries(answer.plots).map(([name, svg]) => figureBlock(name, svg)),
      );
      break;
    case "error":
      results.prepend(...answer.messages.map(message("error")));
      break;
    case "page":
      showPage(answer.page);
      break;
    case "export":
      afterwards = () => {
        if (answer.isDownload) download(`table.${answer.format}`, answer.text);
        else copyText(answer.text);
      };
      break;
    case "done":
      status.say("");
      setBusy(false);
      afterwards();
  }
}

const links = Object.entries(examples).map(([title, own]) =>
  make("a", { href: toFragment(own) }, title),
);
document.body.append(
  make(
    "header",
    {},
    make("h1", {}, "bseries"),
    make(
      "p",
      {},
      "Give a numerical method or a difference scheme, and ask about it. Nothing leaves this page.",
    ),
    make("nav", { ariaLabel: "Examples" }, "Examples:", ...links),
  ),
  make("main", {}, input.element, asking.element, results, recipes),
  status.element,
);
addEventListener("hashchange", () => {
  load(true);
});
addEventListener("scroll", () => {
  if (status.offers("Show") && isInView(results)) status.say("");
});
load(location.hash !== "");
