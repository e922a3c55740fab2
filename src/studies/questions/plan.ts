import { caution, cautionsAmong } from "../../analyses/cautions";
import type { PowerFinding } from "../../analyses/planning/power";
import { roundedText } from "../../cells/wording";
import { fit } from "../../core/estimation/fit";
import { FAMILIES, lognormal } from "../../core/families";
import { cdf } from "../../core/families/distribution";
import { type Distribution, type Family, hasShape, valueOf } from "../../core/families/family";
import { TWO_SAMPLE_TESTS } from "../../core/inference/two-sample";
import { findIncreasingRoot } from "../../core/numerics/roots";
import { Refusal, attempt, badInput, given } from "../../core/refusal";
import type { Choices } from "../choices";
import { PICKER_FLAGS, datasetField, filterFields, optionFields, optionFlags } from "../fields";
import { calculateInPlace } from "../calculate";
import { type Call, type Expression, call, evaluate } from "../formula-tree";
import type { Field, Question } from "../question";
import type { Understanding } from "../reading/understanding";
import { WANTED_POWER, sufficientSize } from "../regulatory/sufficient-size";
import { type Answer, type Bench, alphaOf, cautionsOf, required } from "../study";
import { familyFor, subjectOf } from "../subject";

const REPETITIONS = 1000;

/** Four tables, and a search whose length is not known beforehand. */
const USUAL_STEPS = 15;

/** The rank test holds its level at every size, so its power is not flattered. Rows count from 1, with the header. */
const POWER_ROW = TWO_SAMPLE_TESTS.indexOf("Peto-Peto") + 2;

export const DEFAULT_PLAN: Choices["plan"] = { n: 20, difference: 50, cv: 80 };

/** A starting point for a plan: what the data at hand suggest. */
async function planLike(understanding: Understanding | undefined, choices: Choices): Promise<Choices["plan"]> {
  if (!understanding) return DEFAULT_PLAN;
  try {
    const inPlace = (expression: Expression): ReturnType<Bench["evaluate"]> =>
      evaluate(expression, understanding.table.grid, calculateInPlace);
    const { sample } = (await subjectOf({ understanding, choices, evaluate: inPlace })).read;
    const fitted = fit(sample, familyFor({ choices }, [sample]).family);
    const [mean, sd] = [fitted.family.mean, fitted.family.sd].map((measure) => valueOf(measure, fitted));
    const commonest = sample.intervals.filter(({ upper }) => upper < Infinity).sort((x, y) => y.count - x.count)[0];
    return {
      ...DEFAULT_PLAN,
      mean: Number(roundedText(mean, 3)),
      cv: Number(roundedText((100 * sd) / mean, 2)),
      limit: commonest?.upper,
    };
  } catch (error) {
    if (error instanceof Refusal) return DEFAULT_PLAN;
    throw error;
  }
}

export function withMeanAndCv(family: Family, mean: number, cv: number): Distribution {
  if (!family.positive) return { family, ...family.pointOf([mean, mean * cv]) };
  const cvAt = (b: number): number => valueOf(family.sd, { a: 0, b }) / valueOf(family.mean, { a: 0, b });
  const b = hasShape(family) ? findIncreasingRoot((x) => Math.log(cv / cvAt(x)), 0, 0.5, 1e-12, 5) : 0;
  if (Number.isNaN(b))
    throw badInput(`No ${family.title} distribution has that spread. Check the coefficient of variation.`);
  return { family, a: Math.log(mean / valueOf(family.mean, { a: 0, b })), b };
}

/** Refuses a plan with a gap in it. */
function requireWholePlan({ n, mean, cv, limit, difference }: Choices["plan"]): {
  n: number;
  mean: number;
  cv: number;
  limit?: number;
  difference: number;
} {
  if (!(n && Number.isInteger(n) && n > 1)) throw badInput("Give the number of samples, as a whole number from 2 up.");
  if (!(mean && mean > 0)) throw badInput("Give the mean that you expect, as a positive number.");
  if (!(cv && cv > 0)) throw badInput("Give the spread, as a positive percentage.");
  if (!(difference && difference > -100)) throw badInput("Give the difference to detect, as a percentage above -100.");
  return { n, mean, cv, limit, difference };
}

async function planStudy(bench: Bench): Promise<Answer> {
  const { choices, format } = bench;
  const { n, mean, cv, limit, difference } = requireWholePlan(choices.plan);
  const family = FAMILIES.find(({ name }) => name === choices.distribution) ?? lognormal;
  const [truth, other] = [mean, mean * (1 + difference / 100)].map((level) => withMeanAndCv(family, level, cv / 100));
  const [parameters, against] = [truth, other].map((one) =>
    family.parameters.map((parameter) => Number(roundedText(valueOf(parameter, one), 6))),
  );
  const powerAt = (size: number): Call<"CENS.POWER"> =>
    call(
      "CENS.POWER",
      "compare",
      family.name,
      parameters,
      limit,
      size,
      against,
      alphaOf(choices),
      REPETITIONS,
      choices.seed,
    );
  bench.expect(USUAL_STEPS);

  const change = `a mean that is ${format(Math.abs(difference))}% ${difference > 0 ? "higher" : "lower"}`;
  const powerOf = (found: PowerFinding | Refusal): number => {
    const { power, used } = required(found).tests["Peto-Peto"];
    return used > 0 ? power : 0;
  };
  const own = await bench.add({ title: `Power of ${n} samples a site`, purpose: "answer", expression: powerAt(n) });
  const powers = new Map([[n, powerOf(own)]]);
  const { enough, curve } = await sufficientSize(async (size) => {
    const power = powers.get(size) ?? powerOf(await bench.find(powerAt(size)));
    powers.set(size, power);
    return power;
  }, n);
  if (enough && enough !== n)
    await bench.add({ title: `Power of ${enough} samples a site`, purpose: "answer", expression: powerAt(enough) });
  const points = curve.map((size) => ({
    n: size,
    power: powers.get(size) ?? 0,
    expression: call("INDEX", powerAt(size), POWER_ROW, 2),
  }));

  const simulated = await bench.add({
    title: `What ${n} samples would give, simulated`,
    purpose: "answer",
    expression: call(
      "CENS.SIMULATE",
      family.name,
      parameters,
      limit,
      n,
      choices.method,
      choices.confidence,
      REPETITIONS,
      choices.seed,
    ),
  });
  const { used, meanSquaredError } = required(simulated).mean;
  const planned = await bench.add({
    title: "Standard errors to expect",
    purpose: "answer",
    expression: call("CENS.PLAN", family.name, parameters, limit, n),
  });
  const error = given(planned)?.mean.standardError ?? NaN;
  const percent = (share: number): string =>
    share < 0.005 ? "under 1%" : share > 0.995 ? "over 99%" : `${Math.round(100 * share)}%`;
  const wanted = `an ${percent(WANTED_POWER)} chance of detecting ${change} at one of them`;
  return {
    title: `Samples needed to detect ${change}`,
    subject: `A ${family.title} population with a mean of ${format(mean)} and a coefficient of variation of ${format(Number(roundedText((100 * valueOf(family.sd, truth)) / mean, 3)))}%${limit ? `, measured with a limit of ${format(limit, 6)}` : ""}.`,
    reading: [
      enough
        ? `${enough} samples at each of two sites are the fewest that give ${wanted}.`
        : `Not even ${curve.at(-1)} samples at each of two sites give ${wanted}.`,
      `With the planned ${n} samples a site, the Peto-Peto rank test would detect the difference ${percent(powerOf(own))} of the time.`,
      ...(limit ? [`At the expected mean, the share of nondetects would be ${percent(cdf(truth, limit))}.`] : []),
      ...(error > 0
        ? [
            `From ${n} samples, a site's mean would have a standard error of about ${format(error, 2)}, which is ${percent(error / mean)} of it.`,
          ]
        : []),
    ],
    cautions: cautionsAmong(
      used < REPETITIONS && caution("studiesWithoutEstimate", { share: 1 - used / REPETITIONS }),
      Math.sqrt(meanSquaredError) > 2 * error && caution("wildEstimates"),
      ...cautionsOf(planned),
      caution("planAssumes"),
    ),
    methods: `Precision and power were estimated from ${REPETITIONS} simulated studies of a ${family.title} population, censored at the stated limit. Power is that of the Peto-Peto rank test at a level of ${format(alphaOf(choices))}, two-sided. The smallest size was found by bisection, in tens above 100; another seed can move it by a few percent.`,
    charts: [{ kind: "power", title: `Power to detect ${change}`, points }],
  };
}

const PLAN_FIELDS = [
  ["n", "Samples", "--samples"],
  ["limit", "Your LOQ", "--planned-loq"],
  ["mean", "Expected mean", "--mean"],
  ["cv", "Spread (CV), %", "--cv"],
  ["difference", "Difference to detect, %", "--difference"],
] as const;

const OPTIONS = ["distribution", "method", "confidence", "seed"] as const;

export const PLAN: Question = {
  label: "Plan a study",
  needsNoData: true,
  flags: {
    ...PICKER_FLAGS,
    "--samples <number>": "the number of samples planned",
    "--planned-loq <number>": "the limit that the laboratory will reach",
    "--mean <number>": "the mean that you expect",
    "--cv <percent>": "the coefficient of variation that you expect",
    "--difference <percent>": "the difference to detect",
    ...optionFlags(...OPTIONS),
  },
  fields(situation) {
    const { plan } = situation.choices;
    const pilot = [...datasetField(situation), ...filterFields(situation)].map((field) => ({
      ...field,
      label: `Start from: ${field.label}`,
      resuggests: true,
    }));
    return [
      ...pilot,
      ...PLAN_FIELDS.map(([name, label, flag]): Field => ({
        kind: "number",
        label,
        flag,
        value: plan[name],
        set: (value) => ({ plan: { ...plan, [name]: value } }),
      })),
      ...optionFields(situation, ...OPTIONS),
    ];
  },
  async suggest({ understanding, choices }) {
    const { plan, planFrom, dataset, filters } = choices;
    const from = JSON.stringify([dataset, filters]);
    if (plan.n !== undefined && (planFrom ?? from) === from) return { planFrom: from };
    const like = await planLike(understanding, choices);
    return { plan: { ...like, n: plan.n ?? like.n, difference: plan.difference ?? like.difference }, planFrom: from };
  },
  obstacle({ choices }) {
    const whole = attempt(() => requireWholePlan(choices.plan));
    return whole instanceof Refusal ? whole.message : undefined;
  },
  answer: planStudy,
};
