/** The catalogue as a list to search, in groups, with a number for each family. */

import { bare } from "../core/names.js";
import { fill, labelled, make, typing } from "./dom.js";
import type { Shelf } from "./messages.js";
import type { Choice } from "./state.js";

type Entry = Shelf["entries"][number];

export interface Picker {
  readonly element: HTMLElement;
  readonly offer: (shelves: readonly Shelf[]) => void;
  readonly show: (choice: Choice) => void;
}

export function createPicker(onPick: (name: string, isScheme: boolean) => void): Picker {
  const search = make("input", { ...typing, type: "search" });
  const list = make("select");
  const number = make("input", { type: "number" });
  const numberField = labelled("number", "Its number K", number);
  let shelves: readonly Shelf[] = [];
  let choice: Choice = { methods: [], values: {} };

  const keyOf = ({ name, isScheme }: Entry): string => (isScheme ? `scheme ${name}` : name);
  const entryAt = (key: string): Entry | undefined =>
    shelves.flatMap(({ entries }) => entries).find((own) => keyOf(own) === key);

  function draw(): void {
    const words = search.value.split(/[\s-]+/).map(bare);
    const groups = shelves.flatMap(({ title, entries }) => {
      const fits = ({ name, description, otherNames, numbers }: Entry): boolean =>
        words.every((word) =>
          bare(`${title} ${name} ${description} ${otherNames}`).includes(
            numbers ? word.replace(/\d+/, "") : word,
          ),
        );
      const options = entries
        .filter(fits)
        .map((own) =>
          make(
            "option",
            { value: keyOf(own) },
            [own.name, own.description].filter(Boolean).join(": "),
          ),
        );
      return options.length > 0 ? [make("optgroup", { label: title }, ...options)] : [];
    });
    const isSearching = search.value.trim() !== "";
    const head = make(
      "option",
      { value: "", disabled: true },
      groups.length > 0 ? "Choose…" : "Nothing has that name",
    );
    list.replaceChildren(...(isSearching && groups.length > 0 ? [] : [head]), ...groups);
    list.size = isSearching ? 6 : 1;
    const name = choice.methods.at(0)?.trim() ?? "";
    const keys = [name, name.replace(/\d+/, "K"), `scheme ${name}`];
    const entry = (choice.command === "scheme" ? keys.reverse() : keys).map(entryAt).find(Boolean);
    list.value = entry ? keyOf(entry) : "";
    numberField.hidden = !entry?.numbers;
    if (!entry?.numbers) return;
    [number.min, number.max] = entry.numbers.map(String);
    fill(number, /\d+/.exec(name)?.[0] ?? "");
  }

  function pick(entry: Entry | undefined, typed: string): void {
    if (!entry) return;
    const [least, most] = entry.numbers ?? [0, 0];
    const k = Math.max(least, Math.min(most, Math.round(Number(typed)) || 3));
    onPick(entry.numbers ? entry.name.replace("K", `${k}`) : entry.name, entry.isScheme === true);
  }

  search.oninput = draw;
  list.onchange = () => {
    pick(entryAt(list.value), /\d+/.exec(search.value)?.[0] ?? number.value);
  };
  number.oninput = () => {
    if (number.value !== "" && number.checkValidity()) {
      pick(entryAt(choice.methods[0].trim().replace(/\d+/, "K")), number.value);
    }
  };
  return {
    element: make(
      "div",
      { className: "picker" },
      labelled("search", "Search the catalogue", search),
      labelled("catalogue", "From the catalogue", list),
      numberField,
    ),
    offer(own) {
      shelves = own;
      draw();
    },
    show(own) {
      choice = own;
      draw();
    },
  };
}
