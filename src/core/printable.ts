/** A value that `console.log` and the REPL show as its `toString`. */
export abstract class Printable {
  abstract toString(): string;

  /** @internal */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return this.toString();
  }
}
