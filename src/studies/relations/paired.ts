import { canonicalUnit } from "../../cells/units";
import { counted } from "../../cells/wording";
import { badInput } from "../../core/refusal";
import { optionFields, optionFlags } from "../fields";
import { call } from "../formula-tree";
import type { Question } from "../question";
import { type Answer, type Bench, alphaOf, pValueText, required } from "../study";
import { axisLabel, resultsAxis } from "./charts";
import { sharedSourceCautions } from "./matching";
import { pairOf, pairQuestion } from "./pairing";

async function comparePairs(bench: Bench): Promise<Answer> {
  const { choices, format } = bench;
  bench.expect(3);
  const pair = await pairOf(bench, "occasions");
  const [first, second] = pair.variables;
  if (first.unit && second.unit && canonicalUnit(first.unit) !== canonicalUnit(second.unit)) {
    throw badInput(
      `${first.name} is in ${first.unit} and ${second.name} in ${second.unit}. Convert both to one unit, or ask for their correlation.`,
    );
  }
  const expression = call("CENS.PAIRED", first.values, second.values, pair.limits);
  const found = required(await bench.add({ title: "Paired tests", purpose: "answer", expression }));
  const { prenticeWilcoxon, higher, lower, tied, signP, size } = found;
  const alpha = alphaOf(choices);
  const differs = prenticeWilcoxon.p <= alpha;
  const [above, below] = prenticeWilcoxon.statistic > 0 ? [first, second] : [second, first];
  const evidence = `(paired Prentice-Wilcoxon test, ${pValueText(prenticeWilcoxon.p, format)})`;
  const signAgrees = signP <= alpha === differs && (!differs || higher > lower === (above === first));
  const axis = resultsAxis("", found.points.flat());
  return {
    title: `${first.name} against ${second.name}, in pairs${pair.context && `: ${pair.context}`}`,
    subject: pair.describe(found),
    unit: first.unit,
    reading: [
      differs
        ? `Results tend to be higher for ${above.name} than for ${below.name} ${evidence}.`
        : `The pairs show no clear difference between ${first.name} and ${second.name} ${evidence}. That does not prove that there is none.`,
      `Of ${counted(size, "pair")}, ${first.name} is higher in ${higher} and ${second.name} in ${lower}.${tied > 0 ? ` In ${tied}, the two are equal or their order is not known.` : ""}`,
      `The sign test, which uses only those counts, ${signAgrees ? "agrees" : "does not agree, so the evidence is borderline"} (${pValueText(signP, format)}).`,
    ],
    cautions: [...found.cautions, ...pair.cautions, ...sharedSourceCautions(bench, [pair.across], size)],
    methods:
      "The pairs were compared by the two-sided paired Prentice-Wilcoxon test (O'Brien and Fleming 1987), and by the exact sign test with and without Fong's (2003) allowance for ties. " +
      "A pair whose order is uncertain counts as tied. Censored results were not replaced by any number.",
    charts: [
      {
        kind: "scatter",
        title: `${pair.context && `${pair.context}: `}${second.name} against ${first.name}`,
        x: { ...axis, label: axisLabel(first.name, first.unit) },
        y: { ...axis, label: axisLabel(second.name, second.unit) },
        points: found.points,
        guide: "equality",
        caption: [`Above the line, ${second.name} is the higher.`],
        total: size,
      },
    ],
  };
}

const common = pairQuestion("occasions");

export const PAIRED: Question = {
  ...common,
  label: "Compare paired samples",
  flags: { ...common.flags, ...optionFlags("confidence") },
  fields: (situation) => [...common.fields(situation), ...optionFields(situation, "confidence")],
  answer: comparePairs,
};
