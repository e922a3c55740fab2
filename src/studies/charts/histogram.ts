import type { Fit } from "../../core/estimation/fit";
import { cdf, density, quantile } from "../../core/families/distribution";
import { empiricalDistribution } from "../../core/nonparametric/empirical";
import { type HistogramChart, needsLogAxis } from "./chart";

const CURVE_POINTS = 120;
const MAX_BARS = 30;

/** Areas are shares of the nonparametric distribution, so bands and measured values stand on one scale with the density. */
export function histogramOf(fit: Fit, axis: string): HistogramChart {
  const { lower, upper, cumulative } = empiricalDistribution(fit.sample);
  const log =
    fit.family.positive &&
    needsLogAxis([lower[0], upper[0], lower[lower.length - 1], upper[upper.length - 1]].filter(Number.isFinite));
  const [place, back] = log ? [Math.log, Math.exp] : [(x: number): number => x, (x: number): number => x];

  // An open band is drawn over most of the stretch that the fit gives it.
  const openStart = (to: number): number =>
    fit.family.positive && !log ? 0 : Math.max(log ? to / 1000 : -Infinity, quantile(fit, cdf(fit, to) / 8));
  const openEnd = (from: number): number =>
    Math.min(log ? from * 1000 : Infinity, quantile(fit, 1 - (1 - cdf(fit, from)) / 8));
  const cells = cumulative.map((share, i) => ({
    from: lower[i],
    to: upper[i],
    mass: share - (cumulative[i - 1] ?? 0),
  }));
  const wide = cells
    .filter(({ from, to, mass }) => from < to && mass > 1e-4)
    .map(({ from, to, mass }) => ({
      from: from === -Infinity ? openStart(to) : from,
      to: to === Infinity ? openEnd(from) : to,
      mass,
    }))
    .filter(({ from, to }) => Number.isFinite(place(to) - place(from)) && from < to);
  // Many narrow intervals are rounded measurements, and are binned as those are.
  const bands = wide.length <= MAX_BARS ? wide : [];
  const points = [...cells.filter(({ from, to }) => from === to), ...(bands === wide ? [] : wide)]
    .map(({ from, to, mass }) => ({ at: (place(from) + place(to)) / 2, mass }))
    .sort((x, y) => x.at - y.at);

  const bars: HistogramChart["bars"] = bands.map(({ from, to, mass }) => ({
    from,
    to,
    height: mass / (place(to) - place(from)),
    censored: true,
  }));
  if (points.length > 0) {
    const start = bands.map(({ to }) => place(to)).findLast((end) => end <= points[0].at) ?? points[0].at;
    const count = Math.min(MAX_BARS, Math.ceil(1.3 * Math.sqrt(points.length)));
    const width =
      ((points[points.length - 1].at - start) * 1.001) / count ||
      Math.abs(place(quantile(fit, 0.75)) - place(quantile(fit, 0.5)));
    const masses = new Array<number>(count).fill(0);
    for (const { at, mass } of points) masses[Math.floor((at - start) / width)] += mass;
    // Where a limit lies above measured values, their bars also take a share of the censored results.
    const measured = new Array<number>(count).fill(0);
    for (const value of fit.sample.values) measured[Math.floor((place(value) - start) / width)] += 1 / fit.sample.size;
    masses.forEach((mass, i) => {
      const ends = { from: back(start + i * width), to: back(start + (i + 1) * width) };
      const [base, rest] = [measured[i] / width, (mass - measured[i]) / width];
      bars.push({ ...ends, height: base, censored: false });
      if (rest * width > 1e-4) bars.push({ ...ends, height: rest, base, censored: true });
    });
  }

  const [left, right] = [
    Math.min(...bars.map(({ from }) => place(from))),
    Math.max(...bars.map(({ to }) => place(to))),
  ];
  const curve = Array.from({ length: CURVE_POINTS }, (_, i): [number, number] => {
    const x = back(left + (1.05 * (right - left) * (i + 0.5)) / CURVE_POINTS);
    return [x, density(fit, x) * (log ? x : 1)];
  });
  return {
    kind: "histogram",
    title: `Results and the fitted ${fit.family.title} distribution`,
    axis,
    log,
    bars,
    curve,
    overlapping: !fit.sample.limits,
  };
}
