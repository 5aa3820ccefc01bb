export type { Cell, Paragraph, Table, TableColumn } from "./cell.js";
export type { ColumnName } from "./columns.js";
export { type Format, render, type RenderOptions } from "./formats.js";
export {
  type CoefficientColumn,
  type Coefficients,
  treeTable,
  type TreeTableOptions,
} from "./tree-table.js";
export { type Renderable, toLatex, toSvg } from "./values.js";
export { plotSimulation, type SimulationPlots } from "./run-plots.js";
export type { Language } from "./languages.js";
export { writeMethod, type WritingOptions } from "./method.js";
