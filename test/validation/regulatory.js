// Coverage of the slope's limits and of CENS.UPL, and how often EN 689 passes at the limit.
const { fit } = require("../../src/core/estimation/fit");
const { lognormal } = require("../../src/core/families");
const { quantile, survival } = require("../../src/core/families/distribution");
const { mean } = require("../../src/core/numerics/descriptive");
const { normalQuantile } = require("../../src/core/numerics/normal");
const { Random } = require("../../src/core/numerics/random");
const { Refusal, attempt } = require("../../src/core/refusal");
const { exposureFigures } = require("../../src/core/regulatory/exposure");
const { isSerial, kendallTest, serialCorrelation } = require("../../src/core/regulatory/kendall");
const { retestingLimit } = require("../../src/core/regulatory/retesting");
const { seasonsOf } = require("../../src/core/regulatory/seasons");
const { Slopes } = require("../../src/core/regulatory/slopes");
const { simulator } = require("../../src/core/sample/resample");
const { percent } = require("../support/markdown");
const { designFor, distribution } = require("../support/populations");
const { combinations, gridTable, nameOf } = require("./grid");

const whole = (share) => Math.round(100 * share);
const shareOf = (runs, key) => mean(runs.map((run) => Number(run[key])));

/** The repetitions that gave an answer. */
function answers(repetitions, one) {
  return Array.from({ length: repetitions }, () => attempt(one)).filter((found) => !(found instanceof Refusal));
}

/** Over x from 0 to 1, a line falls by `fall` under lognormal scatter with an SD of about 1. */
const SERIES = {
  "No trend": { fall: 0 },
  "Gentle trend": { fall: 2 },
  "Steep trend": { fall: 8 },
  "No trend, limit lowered halfway": { fall: 0, limitDrop: 0.3 },
  "Gentle trend, four seasons": { fall: 2, seasons: 4 },
  "Steep trend, scatter shrinks fivefold": { fall: 8, shrink: 0.8 },
  "No trend, serial correlation 0.5": { fall: 0, memory: 0.5 },
};
const SERIES_SIZES = [12, 24, 60];

function runSlope({ name, censored, n }, seed) {
  const { fall, limitDrop = 0, seasons = 1, shrink = 0, memory = 0 } = SERIES[name];
  const random = new Random(seed);
  const x = Float64Array.from({ length: n }, (_, i) => i / (n - 1));
  const labels = Array.from(x, (_, i) => i % seasons);
  const draw = () => {
    let z = normalQuantile(random.uniform());
    return x.map((at, i) => {
      z = memory * z + Math.sqrt(1 - memory ** 2) * normalQuantile(random.uniform());
      return 10 - fall * at + labels[i] + (1 - shrink * at) * (Math.exp(0.7 * z) - 1);
    });
  };
  const pooled = Float64Array.from(Array.from({ length: 200 }, () => [...draw()]).flat()).sort();
  const limits = x.map((at) => {
    const share = censored + (at < 0.5 ? limitDrop : -limitDrop) / 2;
    return censored > 0 ? pooled[Math.floor(share * pooled.length)] : -Infinity;
  });
  const runs = answers(1000, () => {
    const values = draw();
    const lower = values.map((value, i) => (value < limits[i] ? -Infinity : value));
    const split = seasonsOf({ x, lower, upper: values.map((value, i) => Math.max(value, limits[i])) }, labels);
    kendallTest(split);
    const slopes = new Slopes(split);
    const found = slopes.limits(0.95);
    return {
      covers: found.lower <= -fall && -fall <= found.upper,
      open: !Number.isFinite(found.upper - found.lower),
      warned: isSerial(serialCorrelation(split, slopes.median() || 0), n),
    };
  });
  return { covers: shareOf(runs, "covers"), open: shareOf(runs, "open"), warned: shareOf(runs, "warned") };
}

const FUTURES = {
  "Next result": { plan: { pass: 1, of: 1 }, comparisons: 1, meanOf: 1 },
  "10 comparisons, 1-of-2": { plan: { pass: 1, of: 2 }, comparisons: 10, meanOf: 1 },
};
const BACKGROUND_SIZES = [8, 20, 50];
const STANDARD_LOGNORMAL = ["lognormal", 0, 1];

/** The chance that the future passes is known for each limit, so its average needs few repetitions. */
function runPrediction({ future, population, fitted, censored, n }, seed) {
  const truth = distribution(...population);
  const { family } = distribution(fitted, 1, 1);
  const [random, draw] = [new Random(seed), simulator(truth, designFor(truth, "limit varies", censored), n)];
  const { plan, comparisons } = FUTURES[future];
  const limits = answers(comparisons > 1 ? 300 : 600, () =>
    retestingLimit(fit(draw(random), family), 0.95, FUTURES[future]),
  );
  const found = limits.filter(({ value }) => !Number.isNaN(value));
  return mean(found.map(({ value }) => (1 - survival(truth, value) ** plan.of) ** comparisons));
}

const EXPOSURE_SIZES = [6, 10, 20];

function runExposure({ censored, n }, seed) {
  const truth = distribution(...STANDARD_LOGNORMAL);
  const [random, draw] = [new Random(seed), simulator(truth, designFor(truth, "one limit", censored), n)];
  const oel = quantile(truth, 0.95);
  const runs = answers(2000, () => ({ passes: exposureFigures(fit(draw(random), lognormal), oel).utl70.value <= oel }));
  return shareOf(runs, "passes");
}

const bySize = (sizes) => sizes.map((n) => `n = ${n}`);
const predictionJobs = (lists) => combinations({ future: Object.keys(FUTURES), ...lists, n: BACKGROUND_SIZES });

module.exports = {
  "slope-limits": {
    jobs: combinations({ name: Object.keys(SERIES), censored: [0.2, 0.6], n: SERIES_SIZES }),
    run: runSlope,
    render: (results, jobs) =>
      gridTable(results, jobs, {
        heads: ["Series", "% censored"],
        lead: ({ name, censored }) => [name, whole(censored)],
        columns: bySize(SERIES_SIZES),
        cell: ({ covers, open, warned }) => `${percent(covers)} (${whole(open)}; ${whole(warned)})`,
      }),
  },
  "prediction-limits": {
    jobs: [
      ...predictionJobs({ population: [STANDARD_LOGNORMAL], fitted: ["lognormal"], censored: [0.3, 0.6, 0.8] }),
      ...predictionJobs({ population: [["gamma", 1, 2]], fitted: ["lognormal"], censored: [0.3] }),
      ...predictionJobs({ population: [STANDARD_LOGNORMAL], fitted: ["normal"], censored: [0.3] }),
    ],
    run: runPrediction,
    render: (results, jobs) =>
      gridTable(results, jobs, {
        heads: ["Population", "Fitted", "Future", "% censored"],
        lead: ({ population, fitted, future, censored }) => [nameOf(population), fitted, future, whole(censored)],
        columns: bySize(BACKGROUND_SIZES),
        cell: percent,
      }),
  },
  "exposure-verdict": {
    jobs: combinations({ censored: [0, 0.3, 0.6, 0.8], n: EXPOSURE_SIZES }),
    run: runExposure,
    render: (results, jobs) =>
      gridTable(results, jobs, {
        heads: ["% censored"],
        lead: ({ censored }) => [whole(censored)],
        columns: bySize(EXPOSURE_SIZES),
        cell: percent,
      }),
  },
};
