import { isDeclined } from "../../core/refusal";
import { optionFields, optionFlags } from "../fields";
import { call } from "../formula-tree";
import type { Question } from "../question";
import { type Answer, type Bench, alphaOf, pValueText, required } from "../study";
import { axisLabel, resultsAxis } from "./charts";
import { sharedSourceCautions } from "./matching";
import { pairOf, pairQuestion } from "./pairing";

async function correlate(bench: Bench): Promise<Answer> {
  const { choices, format } = bench;
  bench.expect(3);
  const pair = await pairOf(bench, "analytes");
  const [first, second] = pair.variables;
  const confidence = choices.confidence === 95 ? undefined : choices.confidence;
  const expression = call("CENS.CORREL", first.values, second.values, pair.limits, pair.limits, confidence);
  const found = required(await bench.add({ title: "Correlation", purpose: "answer", expression }));
  const { kendall, lognormal, points, size } = found;
  const evidence = `(Kendall's tau ${format(kendall.tau, 2)}, ${pValueText(kendall.p, format)})`;
  // Two digits would show a strong correlation as a perfect one.
  const rhoText = (rho: number): string => format(rho, Math.abs(rho) > 0.99 ? 5 : 2);
  const [x, y] = pair.variables.map(({ name, unit }, j) =>
    resultsAxis(
      axisLabel(name, unit),
      points.map((point) => point[j]),
    ),
  );
  return {
    title: `Correlation of ${first.name} and ${second.name}${pair.context && `: ${pair.context}`}`,
    subject: pair.describe(found),
    reading: [
      kendall.p <= alphaOf(choices)
        ? `Where ${first.name} is higher, ${second.name} tends to be ${kendall.tau > 0 ? "higher too" : "lower"} ${evidence}.`
        : `The data show no clear relation between ${first.name} and ${second.name} ${evidence}. That does not prove that there is none.`,
      isDeclined(lognormal)
        ? `The correlation of their logarithms is not given. ${lognormal.declined}`
        : `If both are lognormal, the correlation of their logarithms is ${rhoText(lognormal.rho)} (${choices.confidence}% limits ${rhoText(lognormal.lower)} to ${rhoText(lognormal.upper)}), where 0 is none and ±1 is perfect.`,
      ...(points.flat().some(([lower, upper]) => lower < upper)
        ? ["Nondetects draw tau toward 0, so it understates the strength of a relation. Its test holds all the same."]
        : []),
    ],
    cautions: [...found.cautions, ...pair.cautions, ...sharedSourceCautions(bench, [pair.across], size)],
    methods:
      "Association was tested by Kendall's tau-a for censored data, in which two samples whose order is uncertain score zero, with the exact permutation variance and a continuity correction. " +
      "The correlation of the logarithms is the maximum-likelihood estimate for a bivariate lognormal distribution, with profile-likelihood limits. Censored results were not replaced by any number.",
    charts: [
      {
        kind: "scatter",
        title: `${pair.context && `${pair.context}: `}${second.name} against ${first.name}`,
        x,
        y,
        points,
        caption: [],
        total: size,
      },
    ],
  };
}

const common = pairQuestion("analytes");

export const CORRELATION: Question = {
  ...common,
  label: "See whether two go together",
  flags: { ...common.flags, ...optionFlags("confidence") },
  fields: (situation) => [...common.fields(situation), ...optionFields(situation, "confidence")],
  answer: correlate,
};
