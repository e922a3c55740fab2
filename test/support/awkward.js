// Seeded awkward samples, and checks of a fit that share no iteration with the product.
const { FAMILIES } = require("../../src/core/families");
const { quantile } = require("../../src/core/families/distribution");
const { hasShape } = require("../../src/core/families/family");
const { fit } = require("../../src/core/estimation/fit");
const { Likelihood } = require("../../src/core/estimation/likelihood");
const { Jet } = require("../../src/core/numerics/jet");
const { Random } = require("../../src/core/numerics/random");
const { Refusal, attempt } = require("../../src/core/refusal");
const { makeSample } = require("../../src/core/sample/sample");
const { distribution } = require("./populations");

function awkwardSample(seed) {
  const random = new Random(seed);
  const chance = (p) => random.uniform() < p;
  const logUniform = (from, to) => from * (to / from) ** random.uniform();
  const [shape, scale] = [logUniform(0.05, 200), logUniform(1e-12, 1e12)];
  const truth = [
    distribution("weibull", scale, shape),
    distribution("gamma", scale, shape),
    distribution("lognormal", Math.log(scale), Math.min(10, 1 / shape)),
    distribution("genexp", 1 / scale, shape),
  ][random.index(4)];
  const n = Math.floor(logUniform(2, 200));
  const censored = chance(0.15) ? 0 : chance(0.3) ? 0.99 : 0.99 * random.uniform();
  const digits = chance(0.25) ? 1 + random.index(3) : 17;
  const draw = (p) => Number(Math.max(1e-290, quantile(truth, p)).toPrecision(digits));
  const limits =
    censored === 0
      ? []
      : [
          ...new Set(
            Array.from({ length: 1 + random.index(4) }, (_, i) => draw(censored * (i ? random.uniform() : 1))),
          ),
        ].sort((x, y) => x - y);
  const [banded, narrow, outlier] = [chance(0.5), chance(0.15) && logUniform(1e-12, 1e-2), chance(0.15)];
  const ceiling = chance(0.1) ? draw(0.5 + random.uniform() / 2) : Infinity;
  const values = [];
  const intervals = [];
  for (let i = 0; i < n; i++) {
    const x = draw(random.uniform()) * (outlier && i === 0 ? logUniform(1e-6, 1e6) : 1);
    const own = banded ? limits : limits.slice(random.index(limits.length || 1)).slice(0, 1);
    const band = own.findIndex((limit) => x < limit);
    if (band >= 0) intervals.push({ lower: own[band - 1] ?? -Infinity, upper: own[band], count: 1 });
    else if (x > ceiling) intervals.push({ lower: ceiling, upper: Infinity, count: 1 });
    else if (narrow && chance(0.7)) intervals.push({ lower: x, upper: x * (1 + narrow), count: 1 });
    else values.push(x);
  }
  if (intervals.length > 0 && chance(0.03)) intervals[0].count = Math.floor(logUniform(1e3, 9e8));
  return makeSample(Float64Array.from(values), intervals);
}

/** Nelder and Mead's simplex search, restarted with a fresh simplex. */
function simplexMaximum(height, start, steps) {
  const f = (point) => (Number.isNaN(height(point)) ? -Infinity : height(point));
  let best = { point: start, value: f(start) };
  for (let restart = 0; restart < 3; restart++) {
    let simplex = [best.point, ...steps.map((step, i) => best.point.map((x, j) => x + (i === j ? step : 0)))].map(
      (point) => ({ point, value: f(point) }),
    );
    for (let i = 0; i < 200; i++) {
      simplex.sort((p, q) => q.value - p.value);
      const worst = simplex.pop();
      const centre = start.map((_, j) => simplex.reduce((sum, { point }) => sum + point[j], 0) / simplex.length);
      const along = (t) => {
        const point = centre.map((x, j) => x + t * (x - worst.point[j]));
        return { point, value: f(point) };
      };
      let next = along(1);
      if (next.value > simplex[0].value) next = [next, along(2)].sort((p, q) => q.value - p.value)[0];
      else if (next.value <= simplex.at(-1).value) next = along(-0.5);
      simplex.push(next.value > worst.value ? next : worst);
      if (next.value > worst.value) continue;
      simplex = simplex
        .map(({ point }) => point.map((x, j) => (x + simplex[0].point[j]) / 2))
        .map((point) => ({ point, value: f(point) }));
    }
    best = simplex.reduce((p, q) => (q.value > p.value ? q : p), best);
  }
  return best;
}

/** Whether one point lies in the closure of every result, to nine digits. */
function sharesOnePoint({ values, intervals }) {
  const highestLower = Math.max(...values, ...intervals.map(({ lower }) => lower));
  const lowestUpper = Math.min(...values, ...intervals.map(({ upper }) => upper));
  return highestLower <= lowestUpper * (1 + 1.0001e-9);
}

function refusalFault(sample, family, { message }) {
  const open = (side) => sample.values.length === 0 && sample.intervals.every(side);
  if (open(({ lower }) => lower === -Infinity) || open(({ upper }) => upper === Infinity)) return undefined;
  if (hasShape(family) && sharesOnePoint(sample)) return undefined;
  if (/beyond the numbers/.test(message)) return undefined;
  if (/without end/.test(message) && open(({ lower, upper }) => upper - lower === Infinity)) return undefined;
  return `refused: ${message}`;
}

/** What is wrong with the product's answer for this sample, if anything. `search` adds the independent optimiser. */
function checkFit(sample, family, search) {
  const found = attempt(() => fit(sample, family));
  if (found instanceof Refusal)
    return {
      outcome: /beyond the numbers/.test(found.message) ? "too large" : "no maximum",
      fault: refusalFault(sample, family, found),
    };
  const likelihood = new Likelihood(family, sample);
  const height = ([a, b = 0]) => likelihood.evaluate(a, b, new Jet()).value;
  const peak = height([found.a, found.b]);
  const slack = 1e-4 + 1e-12 * Math.abs(peak);
  const steps = [
    1 / Math.sqrt(-found.peak.aa),
    ...(hasShape(family) ? [Math.min(1, 1 / Math.sqrt(-found.peak.bb))] : []),
  ];
  const around = [-0.1, 0, 0.1].flatMap((i) =>
    [-0.1, 0, 0.1].map((j) => height([found.a + i * steps[0], found.b + j * (steps[1] ?? 0)])),
  );
  let highest = Math.max(...around.filter((value) => !Number.isNaN(value)));
  if (search) {
    const rough = family.start(likelihood.sketch());
    const start = hasShape(family) ? [rough.a, rough.b] : [rough.a];
    highest = Math.max(
      highest,
      simplexMaximum(height, start, [family.spread(rough.b), 1].slice(0, start.length)).value,
    );
  }
  const sound = Number.isFinite(peak) && steps.every(Number.isFinite) && highest <= peak + slack;
  return { outcome: "maximum", fault: sound ? undefined : `log-likelihood ${peak}, but ${highest} is reachable` };
}

/** Every family on each seed. One seed in `searchEvery` also meets the simplex search. */
function checkSeeds(from, to, searchEvery) {
  const outcomes = { maximum: 0, "no maximum": 0, "too large": 0 };
  const faults = [];
  for (let seed = from; seed < to; seed++) {
    const sample = awkwardSample(seed);
    for (const family of FAMILIES) {
      const { outcome, fault } = checkFit(sample, family, seed % searchEvery === 0);
      outcomes[outcome]++;
      if (fault) faults.push(`seed ${seed}, ${family.name}: ${fault}`);
    }
  }
  return { outcomes, faults };
}

module.exports = { awkwardSample, checkSeeds, simplexMaximum };
