/** The worker of the workbench, which runs reports and typesets them so that the page stays alive. */

import { keysOf, once } from "../core/arrays.js";
import { at, BSeriesError, caught, orNothing, orThrow, recovering } from "../core/errors.js";
import { withProgress } from "../core/progress.js";
import { rolesOffered } from "../formats/code/doubts.js";
import { otherNames } from "../methods/catalogue/catalogue.js";
import { schemeNames } from "../methods/catalogue/schemes.js";
import { shelves } from "../methods/catalogue/shelves.js";
import { type AnyReport, reportOf } from "../reports/loaders.js";
import { type Overview, overviewOfMethod, overviewOfScheme } from "../reports/overview.js";
import { type CommandName, commands } from "../reports/parts/commands.js";
import type { Answer, Cause, Job } from "./messages.js";
import { Pages } from "./pages.js";
import {
  type Choice,
  fitted,
  inputFlags,
  isFileText,
  methodsTaken,
  needsInput,
  reportOptions,
  type Settled,
  sourceOf,
} from "./state.js";
import { inPageWords } from "./words.js";

const answer = (message: Answer): void => {
  postMessage(message);
};

let latest = new Pages([], false, String);

/** The last input that was read, which most jobs have again. */
let known: { key: string; overview: Overview } | undefined;

function messagesOf(error: unknown): string[] {
  return error instanceof BSeriesError
    ? error.errors.map(({ message }) => message)
    : [`internal error: ${String(error)}`];
}

/** Values on a grid, such as u[n+1,j] or u(1,0), make a text that is no method look like a scheme. */
const looksLikeScheme = (text: string): boolean =>
  /\w\[\s*[a-z]\b[^\]]*\]\s*[-+*/)]|\w\(-?\d\s*,\s*-?\d\)\s*[-+*/)]|"independent"|^\s*L\s*=/.test(
    text,
  );

/** Some names and texts are both a method and a scheme, and then have the questions of both. */
function overviewOf({ methods: [text], command, values }: Choice): Overview {
  const options = { as: values.as, set: values.set === undefined ? [] : [values.set] };
  const asMethod = caught(() => overviewOfMethod(sourceOf(text), options));
  const isWorthTrying =
    asMethod._tag === "Left" || !isFileText(text) || looksLikeScheme(text) || command === "scheme";
  if (!isWorthTrying) return orThrow(asMethod);
  const asScheme = caught(() => overviewOfScheme(sourceOf(text)));
  const found = [asMethod, asScheme].flatMap((own) => (own._tag === "Right" ? [own.right] : []));
  const meant =
    found.at(command === "scheme" ? -1 : 0) ??
    orThrow(command === "scheme" || looksLikeScheme(text) ? asScheme : asMethod);
  return { ...meant, commands: found.flatMap((own) => own.commands) };
}

function read(choice: Choice): Overview {
  const key = JSON.stringify([
    choice.methods[0],
    choice.command === "scheme",
    ...inputFlags.map((flag) => choice.values[flag]),
  ]);
  if (known?.key !== key) {
    const overview = overviewOf(choice);
    known = {
      key,
      overview: { ...overview, summary: once(() => orNothing(overview.summary) ?? "") },
    };
  }
  return known.overview;
}

/** Reads the input and says what it is. It gives the choice to answer, unless that needs an input and has none. */
function settle(given: Choice, cause: Cause): Settled | undefined {
  const { command, methods } = given;
  const asGiven = command && { ...given, command };
  if (methods.length === 0 || methods[0].trim() === "") {
    answer({ kind: "reading", name: "", html: "", commands: [] });
    return asGiven && !needsInput(asGiven.command) ? { ...asGiven, methods: [] } : undefined;
  }
  const overview = recovering(
    () => read(given),
    (error) => {
      const doubt = rolesOffered(error.message);
      answer({ kind: "unread", messages: messagesOf(error), doubt });
      return undefined;
    },
  );
  if (overview === undefined) {
    return asGiven && cause !== "input" && methodsTaken(asGiven).length === 0 ? asGiven : undefined;
  }
  const { name, table, commands: applicable, symbols } = overview;
  answer({
    kind: "reading",
    name,
    html: new Pages([table], true, String).page(0, 0).html,
    commands: applicable,
  });
  answer({ kind: "summary", text: overview.summary() });
  if (cause === "other") {
    return asGiven ?? { ...given, command: applicable[0] };
  }
  const further = methods
    .slice(1)
    .flatMap((own) => orNothing(() => overviewOfMethod(sourceOf(own), {}).symbols) ?? []);
  return fitted(given, applicable, [...symbols, ...further], cause === "input");
}

type Reports = ReadonlyMap<CommandName, AnyReport>;

function run(given: Choice, cause: Cause, reports: Reports): void {
  const choice = settle(given, cause);
  const report = choice && reports.get(choice.command);
  if (!choice || !report) return;
  answer({ kind: "settled", choice });
  const options = reportOptions(choice);
  const { tables, plots, code, warnings, failure } = orThrow(
    report({ ...options, format: "html" }),
  );
  latest = new Pages(tables(), options.expanded === true, (words) =>
    inPageWords(words, choice.command),
  );
  answer({ kind: "result", pages: latest.firstPages(), code, warnings, failure });
  if (plots) answer({ kind: "plots", plots: at("the plot fails", plots) });
}

function serve(job: Job, reports: Reports): void {
  if (job.kind === "run") run(job.choice, job.cause, reports);
  else if (job.kind === "page") answer({ kind: "page", page: latest.page(job.table, job.page) });
  else answer({ ...job, text: latest.file(job.table, job.format) });
}

const loaded = Promise.all(
  keysOf(commands).map(async (name) => [name, await reportOf(name)] as const),
);

addEventListener("message", ({ data }: MessageEvent<Job>) => {
  void loaded.then((reports) => {
    try {
      withProgress(
        (progress) => {
          answer({ kind: "progress", progress });
        },
        () => {
          serve(data, new Map(reports));
        },
      );
    } catch (error) {
      answer({ kind: "error", messages: messagesOf(error) });
    }
    answer({ kind: "done" });
  });
});

const methodShelves = [...shelves()].map(([title, entries]) => ({
  title,
  entries: entries.map((entry) => {
    const others = [...otherNames].flatMap(([other, name]) => (name === entry.name ? [other] : []));
    return { ...entry, otherNames: others.join(" ") };
  }),
}));
const schemeEntries = schemeNames.map((name) => ({
  name,
  description: "",
  otherNames: "pde",
  isScheme: true as const,
}));
answer({
  kind: "catalogue",
  shelves: [...methodShelves, { title: "Finite difference schemes", entries: schemeEntries }],
});
