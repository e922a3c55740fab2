import type { Expression } from "../formula-tree";

/** Results over time, or in the table's order. */
export interface TrendChart {
  kind: "trend";
  title: string;
  axis: string;
  xAxis: string;
  /** x holds Excel's day numbers, counted from 1900. */
  dated: boolean;
  points: { x: number; lower: number; upper: number }[];
  /** How many results there are, where only some are drawn. */
  thinnedFrom?: number;
  line?: { slope: number; intercept: number };
  /** Heights to compare the results with. */
  levels?: { label: string; at: number }[];
}

export interface PowerChart {
  kind: "power";
  title: string;
  points: { n: number; power: number; expression: Expression }[];
}

export interface CategoriesChart {
  kind: "categories";
  title: string;
  /** From the lowest exposure to the highest. */
  bars: { label: string; chance: number }[];
}

export type RegulatoryChart = TrendChart | PowerChart | CategoriesChart;
