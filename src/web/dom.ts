/** Small helpers for making elements, downloading and copying. */

/** An element. Strings among its children become text, and never markup. */
export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: readonly (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

export function button(label: string, onclick: () => void): HTMLButtonElement {
  return make("button", { type: "button", onclick }, label);
}

export function svgAddress(svg: string): string {
  return `data:image/svg+xml;charset=utf-8,${encodeURIComponent(svg)}`;
}

export function download(name: string, text: string): void {
  const href = URL.createObjectURL(
    new Blob([text], { type: name.endsWith(".svg") ? "image/svg+xml" : "text/plain" }),
  );
  make("a", { href, download: name }).click();
  setTimeout(() => {
    URL.revokeObjectURL(href);
  }, 60_000);
}

/** Browsers keep the clipboard from pages that are served without TLS. There a selection is the way to it. */
export async function copy(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    const [area, focused] = [make("textarea", { value: text }), document.activeElement];
    document.body.append(area);
    area.select();
    // eslint-disable-next-line @typescript-eslint/no-deprecated -- Nothing else works there.
    const isCopied = document.execCommand("copy");
    area.remove();
    if (focused instanceof HTMLElement) focused.focus();
    return isCopied;
  }
}

/** HTML from the worker. What is wide scrolls by itself, and so must be within reach of the keyboard. */
export function typesetBlock(html: string): HTMLElement {
  const block = make("div", { className: "typeset", innerHTML: html });
  for (const section of block.querySelectorAll("section")) section.tabIndex = 0;
  return block;
}

/** The properties of a field that takes formulas. */
export const typing = { spellcheck: false, autocapitalize: "off", autocomplete: "off" } as const;

/** A control with its label and its hint. */
export function labelled(
  id: string,
  label: string,
  control: HTMLElement,
  hint?: string,
): HTMLElement {
  control.id = id;
  if (hint) control.setAttribute("aria-describedby", `${id}-hint`);
  const hints = hint ? [make("small", { id: `${id}-hint` }, hint)] : [];
  return make(
    "div",
    { className: "field" },
    make("label", { htmlFor: id }, label),
    control,
    ...hints,
  );
}

/** Whether an input event is one key, and no paste. */
export function isKeystroke(event: Event): boolean {
  return (
    event instanceof InputEvent &&
    (event.inputType.startsWith("deleteContent") ||
      event.inputType === "insertLineBreak" ||
      (event.inputType === "insertText" && (event.data?.length ?? 0) <= 1))
  );
}

/** Setting the value of a field moves its caret, even to the same text. */
export function fill(control: HTMLInputElement | HTMLTextAreaElement, text: string): void {
  if (control.value !== text) control.value = text;
}

export function isInView(element: Element): boolean {
  const { top, bottom } = element.getBoundingClientRect();
  return top < innerHeight - 100 && bottom > 0;
}
