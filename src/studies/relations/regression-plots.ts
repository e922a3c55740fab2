import type { Ends } from "../../analyses/relations/points";
import type { RegressionFinding } from "../../analyses/relations/regress";
import type { Situation } from "../study";
import { type Subject, titled } from "../subject";
import { type ScatterChart, axisLabel, resultsAxis } from "./charts";
import { dayShift } from "../side-columns";
import type { Candidate } from "./predictors";

const MOST_LEVELS_ON_AXIS = 8;

/** Half the width of the mark at a level's fitted median. */
const BAR = 0.35;

const exactly = (value: number): Ends => [value, value];

/** The fit, against its one predictor where that can be drawn, and the residuals. */
export function regressionCharts(
  { points, effects, ofLogs, size, measured }: RegressionFinding,
  [predictor]: readonly Candidate[],
  subject: Subject,
  situation: Situation,
): ScatterChart[] {
  const { unit } = subject;
  const common = { kind: "scatter", total: size } as const;
  const y = resultsAxis(axisLabel("Result", unit), [
    ...points.map(({ result }) => result),
    ...points.map(({ fitted }) => exactly(fitted)),
  ]);
  y.log &&= ofLogs;
  const fittedAxis = { ...y, label: axisLabel("Fitted median", unit) };
  const residual = (end: number, fitted: number): number => (ofLogs ? end / fitted : end - fitted);
  const residuals: ScatterChart = {
    ...common,
    title: titled(subject, "residuals"),
    x: fittedAxis,
    y: { label: ofLogs ? "Result ÷ fitted median" : axisLabel("Result − fitted median", unit), log: ofLogs },
    points: points.map(({ fitted, result }) => [
      exactly(fitted),
      [residual(result[0], fitted), residual(result[1], fitted)],
    ]),
    guide: { height: Number(ofLogs) },
    caption: [
      "If the model suits, the results show no curve or funnel about the line.",
      ...(measured < size ? ["Limits form slanting rows, and hide the results beyond them."] : []),
    ],
  };

  const [{ reference, coefficients }] = effects;
  const levels = reference === undefined ? undefined : [reference, ...coefficients.map(({ level }) => level ?? "")];
  if (effects.length > 1 || (levels && levels.length > MOST_LEVELS_ON_AXIS)) {
    const fit: ScatterChart = {
      ...common,
      title: titled(subject, "results against the fit"),
      x: fittedAxis,
      y,
      points: points.map(({ fitted, result }) => [exactly(fitted), result]),
      guide: "equality",
      caption: ["On the line, a result equals its fitted median."],
    };
    return [fit, residuals];
  }
  const dated = predictor.kind === "date";
  const shift = dated ? dayShift(situation) : 0;
  const curve = [...new Map(points.map(({ x, fitted }) => [x + shift, fitted]))].sort((a, b) => a[0] - b[0]);
  const fit: ScatterChart = {
    ...common,
    title: titled(subject, `results against ${predictor.name}`),
    x: { label: predictor.name, log: false, dated, levels },
    // A log model's line is straight only on a log axis.
    y: { ...y, log: ofLogs },
    points: points.map(({ x, result }) => [exactly(x + shift), result]),
    guide: {
      lines: levels
        ? curve.map(([x, median]) => [
            [x - BAR, median],
            [x + BAR, median],
          ])
        : [curve],
    },
    caption: ["The line is the fitted median."],
  };
  return [fit, residuals];
}
