import type { Result } from "../core/errors.js";
import type { CommandName } from "./commands.js";
import type { Report } from "./report.js";

/** Each report checks its options when it runs, so it can be handed whatever was typed. */
export type AnyReport = (options: object) => Result<Report>;

const loaders: Record<CommandName, () => Promise<(options: never) => Result<Report>>> = {
  trees: async () => (await import("./trees.js")).treesReport,
  series: async () => (await import("./series.js")).seriesReport,
  modified: async () => (await import("./modified.js")).modifiedReport,
  lagrangian: async () => (await import("./lagrangian.js")).lagrangianReport,
  analyse: async () => (await import("./analyse.js")).analyseReport,
  stability: async () => (await import("./stability.js")).stabilityReport,
  parasitic: async () => (await import("./parasitic.js")).parasiticReport,
  invariants: async () => (await import("./invariants.js")).invariantsReport,
  conjugate: async () => (await import("./conjugate.js")).conjugateReport,
  wave: async () => (await import("./wave.js")).waveReport,
  simulate: async () => (await import("./simulate.js")).simulateReport,
  convergence: async () => (await import("./convergence.js")).convergenceReport,
  convert: async () => (await import("./convert.js")).convertReport,
  methods: async () => (await import("./methods.js")).methodsReport,
};

/** Reports load on use, so that a command starts with only what it needs. */
export async function reportOf(name: CommandName): Promise<AnyReport> {
  return (await loaders[name]()) as AnyReport;
}
