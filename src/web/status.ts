/** The strip that stays at the foot of the window: progress, and a word on what happened out of sight. */

import type { Progress } from "../core/progress.js";
import { make } from "./dom.js";

export class Status {
  readonly #words = make("span", { role: "status" });
  readonly #bar = make("progress", { ariaLabel: "Progress", max: 1 });
  readonly #task = make("span");
  readonly #action = make("button", { type: "button" });
  readonly element = make(
    "aside",
    { className: "status", ariaLabel: "Status" },
    this.#words,
    this.#bar,
    this.#task,
    this.#action,
  );
  /** The tasks of this run so far. How many will follow is not known, so each takes half of what is left of the bar. */
  #tasks: string[] = [];
  #timer?: ReturnType<typeof setTimeout>;

  constructor() {
    this.say("");
  }

  /** Words without an action go away by themselves. */
  say(words: string, action?: readonly [label: string, act: () => void]): void {
    clearTimeout(this.#timer);
    this.#words.textContent = words;
    this.#task.textContent = "";
    this.#bar.hidden = true;
    Object.assign(this.#action, {
      hidden: !action,
      textContent: action?.[0],
      onclick: action?.[1],
    });
    this.element.className = words || action ? "status" : "status idle";
    if (words && !action) {
      this.#timer = setTimeout(() => {
        this.say("");
      }, 4000);
    }
  }

  offers(action: string): boolean {
    return !this.#action.hidden && this.#action.textContent === action;
  }

  begin(cancel: () => void): void {
    this.say("", ["Cancel", cancel]);
    this.element.className = "status working";
    this.#tasks = [];
    this.#bar.removeAttribute("value");
    this.#bar.hidden = false;
  }

  advance({ task, done, total }: Progress): void {
    if (!this.#tasks.includes(task)) this.#tasks.push(task);
    const share = 1 - (2 - Math.min(1, done / (total || 1))) / 2 ** this.#tasks.length;
    this.#bar.value = Math.max(this.#bar.value, share);
    this.#task.textContent = task;
  }
}
