export { BSeriesError, type ErrorKind, orThrow, type Result } from "./core/errors.js";
export { limits } from "./core/limits.js";
export { type Progress, withProgress } from "./core/progress.js";

export type { Check, Residual } from "./algebra/check.js";
export { decimalRing } from "./algebra/decimal.js";
export type { Exact, RationalFunction } from "./algebra/exact.js";
export { exactRing } from "./algebra/exact-ring.js";
export { showFactored } from "./algebra/rational-function.js";
export { floatRing } from "./algebra/float.js";
export {
  type LinearEquation,
  type LinearSolution,
  solveLinearSystem,
} from "./algebra/linear-system.js";
export { type Polynomial, polynomialRing } from "./algebra/polynomial.js";
export { type PowerSeries, powerSeriesRing } from "./algebra/power-series.js";
export { type Rational, rational, rationalRing } from "./algebra/rational.js";
export type { ElementaryFunction, Ring } from "./algebra/ring.js";

export { differentiate } from "./expression/differentiate.js";
export {
  type Bindings,
  evaluate,
  type Scalar,
  toDecimal,
  withValues,
} from "./expression/evaluate.js";
export { type Coefficient, exact, type FormulaOptions } from "./expression/read.js";

export {
  indexNotation,
  type NotationOptions,
  primeNotation,
  type Reading,
} from "./trees/differentials.js";
export {
  type EnumerationOptions,
  forests,
  freeTrees,
  lagrangianTrees,
  nystromTrees,
  type RangeOptions,
  rootedTrees,
} from "./trees/enumerate.js";
export { countTrees, type TreeFamily, type TreeKind } from "./trees/family.js";
export { type Forest, forest, forestMonoid } from "./trees/forest.js";
export { type FreeTree, freeTree, rerootings } from "./trees/free.js";
export { lagrangianOrder } from "./trees/lagrangian.js";
export {
  fromLevels,
  type LevelSequence,
  parseTree,
  toLevels,
  type TreeLike,
} from "./trees/notation.js";
export { nystromOrder } from "./trees/nystrom.js";
export {
  butcherProduct,
  graftings,
  labellings,
  type RootedTree,
  rootedTree,
  treeOrd,
} from "./trees/rooted.js";
export type { SizeOptions } from "./trees/table.js";

export {
  type Accuracy,
  orderOfAccuracy,
  type TestedOrder,
  type ToleranceOption,
} from "./series/accuracy.js";
export { adjoint, compose, conjugate, inverse } from "./series/composition.js";
export {
  elementaryDifferential,
  expandHamiltonian,
  expandSeries,
  expandSSeries,
  type HamiltonianSystem,
} from "./series/concrete.js";
export {
  type Colours,
  exactFlow,
  mapCoefficients,
  type RingOption,
  seriesFromFunction,
  type SeriesOptions,
  truncate,
  withColours,
} from "./series/construct.js";
export { commutator, flow, flowInTime, logarithm, power } from "./series/flow.js";
export type { Basis, FormalSum, Tensor } from "./series/formal-sum.js";
export {
  conjugateSymplecticityOrder,
  energyPreservationOrder,
  type StructureOptions,
  symmetryOrder,
  symplecticityOrder,
} from "./series/geometry.js";
export { type ModifiedHamiltonian, modifiedHamiltonian } from "./series/hamiltonian.js";
export {
  antipode,
  coproduct,
  type ForestLike,
  grossmanLarson,
  substitutionAntipode,
  substitutionCoproduct,
} from "./series/hopf.js";
export { butcherGroup, seriesEq, substitutionMonoid } from "./series/instances.js";
export { add, changeStep, scale, subtract } from "./series/linear.js";
export { differentialEquation, potentialProblem, type Problem } from "./series/problem.js";
export {
  applySSeries,
  multiplySSeries,
  type SSeries,
  sSeries,
  sSeriesFromFunction,
} from "./series/s-series.js";
export {
  type FieldSeries,
  isField,
  isMap,
  type MapSeries,
  type Series,
  type SeriesKind,
} from "./series/series.js";
export { loadSeries, saveSeries } from "./series/storage.js";
export type { Structure } from "./series/structure.js";
export { modifyingIntegrator, substitute } from "./series/substitution.js";

export {
  analyse,
  type Analysis,
  type AnalysisOptions,
  type ByStructure,
  type Geometry,
} from "./methods/analysis.js";
export {
  catalogue,
  catalogueMethod,
  fivePointStencil,
  genericSymmetricMethod,
} from "./methods/catalogue.js";
export {
  type ExpansionOptions,
  modifiedAcceleration,
  modifiedEquation,
  nystromTerms,
  orderConditions,
  type OrderOptions,
  seriesOf,
} from "./methods/expansion.js";
export type {
  AverageVectorFieldMethod,
  CompositionMethod,
  Described,
  GenericMethod,
  LinearMultistep,
  Method,
  MultistepMethod,
  NystromMethod,
  PartitionedMethod,
  PartitionedMultistepMethod,
  RungeKuttaMethod,
  ShiftSum,
  SplittingMethod,
  Tableau,
} from "./methods/method.js";
export type { MultistepProperties, NuTerm } from "./methods/multistep-properties.js";
export {
  type CharacteristicInput,
  type MultistepInput,
  multistepMethod,
  nuSeries,
  partitionedMultistep,
  rescaleStep,
  type ShiftInput,
} from "./methods/multistep.js";
export {
  compositionMethod,
  type Named,
  partitionedRungeKutta,
  rungeKutta,
  rungeKuttaNystrom,
  splittingMethod,
  type TableauInput,
  unknownTableau,
} from "./methods/one-step.js";
export { withParameters } from "./methods/parameters.js";
export { readMethod } from "./methods/read.js";

export { evaluateAlong, expandTreeSum, type Potential } from "./multistep/along.js";
export { type Candidate, energyCheck, linearCheck, nonlinearCheck } from "./multistep/checks.js";
export { modifiedEnergy } from "./multistep/energy.js";
export {
  type LagrangianOptions,
  type ModifiedLagrangian,
  modifiedLagrangian,
  type OriginalLagrangian,
  type TransformedLagrangian,
} from "./multistep/lagrangian.js";
export {
  type LagrangianCondition,
  lagrangianConditions,
  type Obstruction,
  ObstructionError,
} from "./multistep/obstruction.js";
export { collapseToScalar, type ScalarTerm } from "./multistep/scalar.js";
export type { TreeSum, TreeSumInput, TreeTerm } from "./multistep/tree-sum.js";

export type { Matrix } from "./algebra/matrix.js";
export type { Definitions } from "./expression/functions.js";
export {
  eulerOperator,
  highOrderEquation,
  type JetOptions,
  type SeriesLagrangian,
  seriesLagrangian,
  totalDerivative,
} from "./jets/calculus.js";
export { closednessCheck, conservationCheck, hamiltonCheck } from "./jets/checks.js";
export {
  discreteLagrangian,
  type DiscreteOptions,
  type MatrixMultistep,
  matrixMultistepLagrangian,
} from "./jets/discrete.js";
export type { InH } from "./jets/expansion.js";
export {
  type CanonicalForm,
  canonicalForm,
  type FirstOrderLagrangian,
  firstOrderLagrangian,
} from "./jets/first-order.js";
export {
  noetherQuantity,
  ostrogradsky,
  type OstrogradskyForm,
  type Symmetry,
} from "./jets/ostrogradsky.js";
export {
  type HamiltonianStructure,
  type ModifiedSystem,
  modifiedSystem,
  type ReducedEquation,
  reducedEquation,
  reduceQuantity,
} from "./jets/reduction.js";

export { evaluateWave, inInvariants, type WaveEvaluation } from "./waves/presentation.js";
export {
  type RotatingWave,
  rotatingWave,
  waveChecks,
  type WaveOptions,
  type WaveParameters,
} from "./waves/rotating.js";
export { palaisCheck, type SymmetricAnsatz, symmetricLagrangian } from "./waves/symmetric.js";

export { compile, type CompileOptions, type NumericFunction } from "./numerics/compile.js";
export { type ConvergenceOptions, convergenceStudy, type Defect } from "./numerics/convergence.js";
export { accurateSolution, midpointSolution, type State } from "./numerics/integrators.js";
export type { MultistepModel, WaveModel } from "./numerics/models.js";
export { experiments } from "./numerics/presets.js";
export {
  type Drift,
  type Experiment,
  type Sample,
  simulate,
  type Simulation,
} from "./numerics/simulate.js";
