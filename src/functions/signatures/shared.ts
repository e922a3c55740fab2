// Arguments that mean the same everywhere. A signature that has no @param for one takes its description from here.
export const SHARED_ARGUMENTS: Record<string, string> = {
  values: "The results: numbers, and text such as <0.5, >100, [1-5], ND or <LOQ.",
  limits: "The limits that ND, <LOQ and the counts refer to, such as {LOD,LOQ}.",
  counts: "How many further results fall in each band: below the first limit, between the first and second, and so on.",
  distribution: "weibull (default), exponential, lognormal, gamma, genexp, normal or auto.",
  confidence: "The confidence level, such as 0.95 (default) or 95.",
  method: "rstar (default), profile, wald, wald-observed, published, bootstrap or parametric-bootstrap.",
  information: "expected (default), observed or published.",
  resamples: "The number of bootstrap resamples. Default 1999.",
  repetitions: "The number of simulated studies. Default 2000.",
  seed: "A whole number that fixes the random draws. Default 1.",
  parameters: "The parameters, in the order of the distribution's FIT rows, such as {24,1.6}.",
  n: "The number of results in a sample.",
};
