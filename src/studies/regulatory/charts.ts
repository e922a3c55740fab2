import type { Expression } from "../formula-tree";

export interface TrendChart {
  kind: "trend";
  title: string;
  axis: string;
  xAxis: string;
  /** x holds Excel's day numbers. */
  dated: boolean;
  points: { x: number; lower: number; upper: number }[];
  line?: { slope: number; intercept: number };
}

export interface PowerChart {
  kind: "power";
  title: string;
  points: { n: number; power: number; expression: Expression }[];
}

export type RegulatoryChart = TrendChart | PowerChart;
