// F(x) = 1 - exp(-x / scale): the Weibull with b held at 0.
import { type Family, noOffset } from "./family";
import { EXP } from "./links";
import { weibull } from "./weibull";

const scale = { link: EXP, offset: noOffset };

export const exponential: Family = {
  ...weibull,
  name: "exponential",
  title: "exponential",
  parameters: [{ label: "Scale", ...scale }],
  pointOf: ([value]) => ({ a: Math.log(value), b: 0 }),
  start: (sketch) => ({ a: sketch.logMeanExp(), b: 0 }),
  mean: scale,
  sd: scale,
};
