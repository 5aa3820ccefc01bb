import { filled, largest, range } from "../core/arrays.js";
import { type Colours, familyOf } from "../series/construct.js";
import { matters } from "../series/geometry/structure.js";
import type { TreeFamily } from "../trees/family.js";
import { black, type RootedTree } from "../trees/rooted.js";
import { TreeTable } from "../trees/table.js";
import { judged, type Judgement, type Observation, stateFrom } from "./observation.js";
import { type Layout, type TreeSystem, treeSystem } from "./system.js";
import { conditionOf, type Failure, remarkOn } from "./verdict.js";

/** Reading the series of a one-step method off runs of its code. */

/** One way to run the code on a tree's system. */
export interface Probe extends Layout {
  readonly h: number;
  readonly steps: number;
}

/** The problems that the code is for. */
export interface ProblemClass {
  readonly colours: Colours;
  /** Whether each part of the field depends only on variables that other parts move, as in kick and drift. */
  readonly separable?: boolean;
  /** For y'' = f(y, y'): whether the force depends on the velocities, and so is called as f(y, v). */
  readonly velocity?: boolean;
}

/** Users' code, ready to be run. */
export interface Code extends ProblemClass {
  readonly name: string;
  readonly probes: readonly Probe[];
  readonly run: (
    field: TreeSystem["field"],
    start: number[],
    h: number,
    steps: number,
  ) => ArrayLike<number>;
  /** The same call in JavaScript, up to its last bracket. */
  readonly script: (system: TreeSystem, probe: Probe) => string;
}

/** The coefficient that a tree should have after so many steps, taken as one, and how far that is open. */
export type Target = (
  tree: RootedTree,
  steps: number,
) => { readonly value: number; readonly slack: number };

export function exactFlowTarget(slack = 0, theta = 1): Target {
  return ({ order, density }) => ({ value: theta ** order / Number(density), slack });
}

/** Where the force depends on the velocity, a black vertex may have a black child. */
function isGeneralNystrom({ colour, children }: RootedTree): boolean {
  return (
    (colour === black ||
      (children.length <= 1 && children.every((child) => child.colour === black))) &&
    children.every(isGeneralNystrom)
  );
}

export function familyFor({ colours, velocity }: ProblemClass): TreeFamily {
  return familyOf(velocity ? 2 : colours);
}

export function counts({ separable, velocity }: ProblemClass, tree: RootedTree): boolean {
  return velocity ? isGeneralNystrom(tree) : !separable || matters("separable", tree);
}

export function treesFor(problems: ProblemClass, order: number): RootedTree[] {
  const table = new TreeTable(familyFor(problems), order);
  return range(0, table.size)
    .map((i) => table.tree(i))
    .filter((tree) => counts(problems, tree));
}

export interface Measurement extends Judgement {
  readonly system: TreeSystem;

  /** How often f was called in one step. */
  readonly calls: number;
}

export function measure(
  subject: Code,
  tree: RootedTree,
  probe: Probe,
  target: Target,
): Measurement {
  const system = treeSystem(tree, subject.colours === "second-order", probe);
  // The tree itself comes first, so that it is what a failure names.
  const gauges = system.gauges
    .filter((gauge) => (gauge.tree?.order ?? 0) <= tree.order)
    .sort((a, b) => Number(tree.equals(b.tree)) - Number(tree.equals(a.tree)));
  let calls = 0;
  const judgement = judged((stretch) => {
    calls = 0;
    const h = probe.h * stretch;
    const counted: TreeSystem["field"] = (point, colour) => {
      calls++;
      return system.field(point, colour);
    };
    const end = stateFrom(subject.name, system.start.length, () =>
      subject.run(counted, [...system.start], h, probe.steps),
    );
    return gauges.map((gauge) => {
      const unit = gauge.scale * (h * probe.steps) ** (gauge.tree?.order ?? 0);
      const { value, slack } = gauge.tree
        ? target(gauge.tree, probe.steps)
        : { value: 0, slack: 0 };
      const size = 1 + Math.abs(gauge.base) + Math.abs(unit) * Math.max(1, Math.abs(value));
      return {
        gauge,
        unit,
        found: (end[gauge.index] - gauge.base) / unit,
        expected: value,
        size,
        slack,
      };
    });
  });
  return { ...judgement, system, calls: calls / probe.steps };
}

/** What set a probe apart from the plain one, which the code had passed. */
export function circumstances({ isShifted, isReversed, timeEvery, steps, h }: Probe): string {
  if (timeEvery) {
    return "It shows only where f depends on t: look at the nodes c, and at the clock.";
  }
  if (steps > 1) {
    return "It shows only after the first step: look at what one step hands to the next.";
  }
  if (isReversed) {
    return `It shows only with ${h < 0 ? "a negative step and " : ""}the components in reverse order.`;
  }
  return isShifted ? "It shows only away from y = 0 and h = 1/2, or in a later component." : "";
}

function failure(
  subject: Code,
  tree: RootedTree,
  probe: Probe,
  system: TreeSystem,
  miss: Observation,
  complaint: string,
): Failure {
  const { found, expected, gauge } = miss;
  const own = gauge.tree ?? tree;
  const condition = conditionOf(own, expected, subject.colours === "second-order");
  const code = subject.script(system, probe) + remarkOn(miss);
  const summary = `the ${subject.name} ${complaint}: on the tree ${own} it has ${found} in place of ${expected}`;
  const explanation = `The condition is ${gauge.tree ? condition : "that a velocity without force stays as it is"}. ${probe === subject.probes[0] ? "" : circumstances(probe)}`;
  return {
    passed: false,
    tree: own,
    expected,
    found,
    condition,
    system: code,
    message: [summary, explanation.trim(), code].join("\n"),
  };
}

/** What the runs showed up to the first tree that went wrong, if one did. */
export interface Survey {
  readonly failure?: Failure;
  /** The order of the tree on whose system it went wrong. */
  readonly failedAt?: number;

  /** For each order, what rounding could hide there. */
  readonly noise: readonly number[];
}

export function survey(
  subject: Code,
  trees: readonly RootedTree[],
  target: Target,
  complaint: string,
): Survey {
  const noise = filled(largest(trees.map(({ order }) => order)) + 1, 0);

  for (const tree of trees) {
    let least = Infinity;
    for (const probe of subject.probes) {
      const found = measure(subject, tree, probe, target);
      if (found.miss) {
        return {
          failure: failure(subject, tree, probe, found.system, found.miss, complaint),
          failedAt: tree.order,
          noise,
        };
      }

      least = Math.min(least, found.noise[0]);
    }
    noise[tree.order] = Math.max(noise[tree.order], least);
  }
  return { noise };
}

/** The first is the plainest, so that a slip in a coefficient is shown on the plainest system. */
export const stepProbes: readonly Probe[] = [
  { h: 0.5, steps: 1, isShifted: false, isReversed: false },
  { h: 0.75, steps: 1, isShifted: true, isReversed: false },
  { h: -1.25, steps: 1, isShifted: true, isReversed: true },
];
