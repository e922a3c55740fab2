import { parseDate } from "../../cells/dates";
import { badInput, isDeclined } from "../../core/refusal";
import { listed } from "../../tables/lists";
import { call } from "../formula-tree";
import type { Field, Question } from "../question";
import { type Answer, type Bench, type Situation, required } from "../study";
import { withUnit } from "../subject";
import { dayShift, filledKeys, isDayNumber } from "../side-columns";
import { type Candidate, REGRESSION_QUESTION, chosenPredictors, designOf, isCoded } from "./predictors";
import { aboutFit } from "./regression";
import { regressionCharts } from "./regression-plots";

/** A lognormal mean this many times its median owes about half to the highest 2% of results. */
const FAR_ABOVE_MEDIAN = 8;

function settingField(candidate: Candidate, situation: Situation): Field {
  const { name, kind, column } = candidate;
  const { predictAt } = situation.choices;
  const value = predictAt?.[name];
  const set = (next: string | number | undefined): object => ({ predictAt: { ...predictAt, [name]: next } });
  const common = { label: `Predict where ${name} is`, flag: "--at", key: name, set };
  if (column && (kind === "text" || isCoded(candidate, situation))) {
    const keys = filledKeys(column);
    const options = keys.map((key) => [key, String(key)] as const);
    return { ...common, kind: "choice", value: keys.find((key) => key === value) ?? keys[0], options };
  }
  if (kind === "date")
    return { ...common, kind: "text", hint: "A date, written as 2025-03-01.", value: String(value ?? "") };
  return { ...common, kind: "number", required: true, value: typeof value === "number" ? value : undefined };
}

/** As typed, and as the formula takes it. Undefined where it is not given yet. */
function settingOf(
  candidate: Candidate,
  situation: Situation,
): { shown: string | number; cell: string | number } | undefined {
  const { value: shown } = settingField(candidate, situation) as { value?: string | number };
  if (shown === undefined) return undefined;
  if (candidate.kind !== "date") return { shown, cell: shown };
  const day = parseDate(String(shown)) - (candidate.column?.keys.some(isDayNumber) ? dayShift(situation) : 0);
  return Number.isNaN(day) ? undefined : { shown, cell: day };
}

async function predict(bench: Bench): Promise<Answer> {
  const { choices, format } = bench;
  bench.expect(3);
  const design = await designOf(bench);
  const { subject, predictors, ranges, options } = design;
  const settings = predictors.flatMap((candidate) => settingOf(candidate, bench) ?? []);
  const at = { kind: "constant" as const, rows: [settings.map(({ cell }) => cell)] };
  const expression = call("CENS.PREDICT", ...ranges, at, ...options);
  const found = required(await bench.add({ title: "Prediction", purpose: "answer", expression }));
  const fit = required(
    await bench.add({
      title: "Regression",
      purpose: "check",
      grows: true,
      expression: call("CENS.REGRESS", ...ranges, ...options),
    }),
  );
  const [row] = found.rows;
  if (isDeclined(row)) throw badInput(row.declined);
  const amount = (value: number): string => (Number.isFinite(value) ? withUnit(format(value), subject) : "no bound");
  const where = listed(
    predictors.map(({ name }, j) => `${name} is ${format(settings[j].shown, 8)}`),
    Infinity,
    "and",
  );
  const about = aboutFit(bench, design, found);
  return {
    ...about,
    title: `Prediction of ${subject.name}`,
    reading: [
      `Where ${where}, the median result is predicted to be ${amount(row.median)} (${choices.confidence}% limits ${amount(row.lower)} to ${amount(row.upper)}).`,
      found.ofLogs && row.mean > FAR_ABOVE_MEDIAN * row.median
        ? `The results scatter so widely that the table's mean and P95 rest on the far tail of the ${found.title} distribution. Do not rely on them.`
        : `The mean there is about ${amount(row.mean)}, and one result in twenty would be above ${amount(row.p95)}. These two have no confidence limits, and depend more on the ${found.title} distribution than the median does.`,
    ],
    cautions: [...row.cautions, ...about.cautions],
    charts: regressionCharts(fit, predictors, subject, bench),
  };
}

export const PREDICTION: Question = {
  ...REGRESSION_QUESTION,
  label: "Predict a result",
  flags: {
    ...REGRESSION_QUESTION.flags,
    "--at <predictor=value>": 'where to predict, as in "Depth=12"; one for each predictor',
  },
  fields: (situation) => [
    ...REGRESSION_QUESTION.fields(situation),
    ...chosenPredictors(situation).map((candidate) => settingField(candidate, situation)),
  ],
  obstacle(situation) {
    const open = chosenPredictors(situation).find((candidate) => !settingOf(candidate, situation));
    return (
      REGRESSION_QUESTION.obstacle(situation) ??
      (open && `Give the ${open.kind === "date" ? "date" : "value"} of ${open.name} to predict at.`)
    );
  },
  answer: predict,
};
