export interface Progress {
  /** What is being done, such as "composing". Long work passes through several tasks. */
  readonly task: string;
  readonly done: number;
  readonly total: number;
}

const millisecondsBetweenReports = 100;

let observer: { readonly listener: (progress: Progress) => void; due: number } | undefined;

/**
 * Runs a computation, and tells the listener how it is going about ten times a second. A listener
 * that throws stops the computation, which is a way to set a deadline.
 */
export function withProgress<A>(listener: (progress: Progress) => void, compute: () => A): A {
  const outer = observer;
  observer = { listener, due: Date.now() + millisecondsBetweenReports };
  try {
    return compute();
  } finally {
    observer = outer;
  }
}

/** Loops over many small steps may call this at each: only some of the calls look at the clock. */
export function reportProgress(task: string, done: number, total: number): void {
  if (total > 4096 && done % 16 !== 0) return;
  if (observer === undefined || Date.now() < observer.due) return;
  observer.due = Date.now() + millisecondsBetweenReports;
  observer.listener({ task, done, total });
}
