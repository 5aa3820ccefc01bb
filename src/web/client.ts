/** The page's side of the worker. Work cannot be interrupted, so a busy worker is ended and a new one takes its place. */

import type { Answer, Job } from "./messages.js";

export class Client {
  readonly #address = URL.createObjectURL(
    new Blob([document.getElementById("worker")?.textContent ?? ""], { type: "text/javascript" }),
  );
  #worker?: Worker;
  #isBusy = false;

  constructor(private readonly receive: (answer: Answer) => void) {}

  ask(job: Job): void {
    this.cancel();
    this.#worker ??= Object.assign(new Worker(this.#address), {
      onmessage: ({ data }: MessageEvent<Answer>) => {
        if (data.kind === "done") this.#isBusy = false;
        this.receive(data);
      },
      onerror: () => {
        this.cancel();
        this.receive({
          kind: "error",
          messages: ["The work stopped, perhaps for want of memory. Try a lower order."],
        });
        this.receive({ kind: "done" });
      },
    });
    this.#isBusy = true;
    this.#worker.postMessage(job);
  }

  /** The tables of the last result go with the worker. */
  cancel(): void {
    if (!this.#isBusy || !this.#worker) return;
    this.#worker.onmessage = null;
    this.#worker.terminate();
    [this.#worker, this.#isBusy] = [undefined, false];
  }

  get hasResult(): boolean {
    return this.#worker !== undefined && !this.#isBusy;
  }
}
