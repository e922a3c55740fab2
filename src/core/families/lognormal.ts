// log X is normal, with a = its mean and b = -log of its SD.
import { log1mexp } from "../numerics/log-space";
import { type Family, noOffset } from "./family";
import { EXP, IDENTITY, INVERSE_EXP } from "./links";
import { normal } from "./normal";

function logVariance(b: number): number {
  return Math.exp(-2 * b);
}

export const lognormal: Family = {
  ...normal,
  name: "lognormal",
  title: "lognormal",
  positive: true,
  parameters: [
    { label: "Log mean", link: IDENTITY, offset: noOffset },
    { label: "Log SD", link: INVERSE_EXP },
  ],
  mean: { link: EXP, offset: (b) => logVariance(b) / 2 },
  sd: { link: EXP, offset: (b) => logVariance(b) + log1mexp(logVariance(b)) / 2 },
  mode: ({ a, b }) => Math.exp(a - logVariance(b)),
  skewness: (b) => (Math.exp(logVariance(b)) + 2) * Math.sqrt(Math.expm1(logVariance(b))),
  kurtosis(b) {
    const w = Math.exp(logVariance(b));
    return w ** 4 + 2 * w ** 3 + 3 * w ** 2 - 3;
  },
  densityAtZero: () => 0,
};
