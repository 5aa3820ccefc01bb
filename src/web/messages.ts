/** What the page and its worker say to one another. */

import type { Progress } from "../core/progress.js";
import type { Doubt } from "../formats/code/doubts.js";
import type { Listing } from "../methods/catalogue/shelves.js";
import type { Format } from "../render/tables/formats.js";
import type { CommandName } from "../reports/parts/commands.js";
import type { Choice, Settled } from "./state.js";

/** What the user changed last. After a link or an option, the choice is taken as it stands. */
export type Cause = "input" | "question" | "other";

export type Job =
  | { readonly kind: "run"; readonly choice: Choice; readonly cause: Cause }
  | { readonly kind: "page"; readonly table: number; readonly page: number }
  | {
      readonly kind: "export";
      readonly table: number;
      readonly format: Format;
      readonly isDownload: boolean;
    };

/** One page of a table. Its HTML has all text escaped. */
export interface Page {
  readonly table: number;
  readonly page: number;
  readonly pages: number;
  /** Which rows these are, in words. It is absent if the table has none. */
  readonly rows?: string;
  readonly html: string;
}

export interface Shelf {
  readonly title: string;
  readonly entries: readonly (Listing & {
    readonly otherNames: string;
    readonly isScheme?: true;
  })[];
}

export type Answer =
  | { readonly kind: "catalogue"; readonly shelves: readonly Shelf[] }
  | { readonly kind: "progress"; readonly progress: Progress }
  | {
      readonly kind: "reading";
      readonly name: string;
      readonly html: string;
      readonly commands: readonly CommandName[];
    }
  | { readonly kind: "unread"; readonly messages: readonly string[]; readonly doubt: Doubt }
  | { readonly kind: "settled"; readonly choice: Settled }
  | { readonly kind: "summary"; readonly text: string }
  | {
      readonly kind: "result";
      readonly pages: readonly Page[];
      readonly code?: string;
      readonly warnings: readonly string[];
      readonly failure?: string;
    }
  | { readonly kind: "plots"; readonly plots: Readonly<Record<string, string>> }
  | { readonly kind: "error"; readonly messages: readonly string[] }
  | { readonly kind: "page"; readonly page: Page }
  | {
      readonly kind: "export";
      readonly format: Format;
      readonly text: string;
      readonly isDownload: boolean;
    }
  /** Each job ends with this. */
  | { readonly kind: "done" };
