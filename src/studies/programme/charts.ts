import type { Ratio } from "../../core/programme/ratio";

export interface RatiosChart {
  kind: "ratios";
  title: string;
  axis: string;
  /** Shared by the charts of one study. */
  domain: [number, number];
  /** A row with no ratio says why. */
  items: { label: string; ratio: Ratio | undefined; remark: string; clear: boolean }[];
}

export interface Box {
  label: string;
  isReference: boolean;
  /** The least result, the three quartiles and the greatest. One that falls among censored results stands at their limit. */
  five: number[];
  medianIsKnown: boolean;
  /** NaN where nothing is measured. */
  largest: number;
  /** The stretches in which results are known only to lie, each with its share of the results. */
  censored: { lower: number; upper: number; share: number }[];
}

export interface BoxesChart {
  kind: "boxes";
  title: string;
  axis: string;
  boxes: Box[];
}

export type ProgrammeChart = RatiosChart | BoxesChart;
