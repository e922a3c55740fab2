// The drop-down lists of Excel's formula bar.

/** @customenum {string} */
export enum Distribution {
  /** Skewed, with a moderate upper tail. The default. */
  weibull = "weibull",
  /** One parameter, so it fits when almost nothing is measured. */
  exponential = "exponential",
  /** Skewed, with a long upper tail. */
  lognormal = "lognormal",
  /** Skewed, with a light upper tail. */
  gamma = "gamma",
  /** Generalized exponential, close to the gamma. */
  genexp = "genexp",
  /** Symmetric; allows zero and negative values. */
  normal = "normal",
  /** The positive distribution with the lowest AIC. */
  auto = "auto",
}

/** @customenum {string} */
export enum DistributionOrRobust {
  /** Skewed, with a moderate upper tail. The default. */
  weibull = "weibull",
  /** One parameter, so it fits when almost nothing is measured. */
  exponential = "exponential",
  /** Skewed, with a long upper tail. */
  lognormal = "lognormal",
  /** Skewed, with a light upper tail. */
  gamma = "gamma",
  /** Generalized exponential, close to the gamma. */
  genexp = "genexp",
  /** Symmetric; allows zero and negative values. */
  normal = "normal",
  /** The positive distribution with the lowest AIC. */
  auto = "auto",
  /** For an unknown distribution: keeps the measured values as they are. */
  robust = "robust",
}

/** @customenum {string} */
export enum NamedDistribution {
  /** Parameters: Scale, Shape. */
  weibull = "weibull",
  /** Parameter: Scale. */
  exponential = "exponential",
  /** Parameters: Log mean, Log SD. */
  lognormal = "lognormal",
  /** Parameters: Scale, Shape. */
  gamma = "gamma",
  /** Parameters: Rate, Shape. */
  genexp = "genexp",
  /** Parameters: Location, Scale. */
  normal = "normal",
}

/** @customenum {string} */
export enum Method {
  /** Modified likelihood root; holds its level in small samples. The default. */
  rstar = "rstar",
  /** Profile likelihood. */
  profile = "profile",
  /** Estimate ± z × standard error, with the expected information. */
  wald = "wald",
  /** Estimate ± z × standard error, with the observed information. */
  waldObserved = "wald-observed",
  /** As in the papers of Fusek and Michálek; Weibull and exponential only. */
  published = "published",
  /** Percentile interval from resampling the results. */
  bootstrap = "bootstrap",
  /** Percentile interval from simulating the fitted distribution. */
  parametricBootstrap = "parametric-bootstrap",
}

/** @customenum {string} */
export enum Information {
  /** Fisher's expected information. The default. */
  expected = "expected",
  /** The curvature of this sample's likelihood. */
  observed = "observed",
  /** As in the papers of Fusek and Michálek; Weibull and exponential only. */
  published = "published",
}

/** @customenum {string} */
export enum Adjustment {
  /** Holm's step-down method. The default. */
  holm = "holm",
  /** Multiplies by the number of pairs. */
  bonferroni = "bonferroni",
  /** Šidák's correction. */
  sidak = "sidak",
  /** No adjustment. */
  none = "none",
}

/** @customenum {string} */
export enum Kind {
  /** The chance of x or less. The default. */
  cdf = "cdf",
  /** The density. */
  pdf = "pdf",
  /** The chance of more than x. */
  survival = "survival",
  /** The density divided by the survival. */
  hazard = "hazard",
}

/** @customenum {string} */
export enum PowerTest {
  /** The tests of CENS.EXPTEST. */
  exponential = "exponential",
  /** The tests of CENS.COMPARE, against a second set of parameters. */
  compare = "compare",
  /** The tests of CENS.GOF, for the distribution named in against. */
  gof = "gof",
}

/** @customenum {string} */
export enum Convention {
  /** What lies below the smallest detect stands on it, as in EnvStats. The default. */
  standard = "standard",
  /** Nondetects at the lowest limit count as detects there, as in ProUCL. */
  restricted = "restricted",
}

/** @customenum {string} */
export enum FlagMeans {
  /** 1, TRUE or Y marks a measured value, as in ProUCL and EQuIS. */
  detected = "detected",
  /** 1, TRUE or Y marks a nondetect, as in NADA. */
  censored = "censored",
  /** 1, TRUE or Y marks a result above its number. */
  greater = "greater",
}

/** @customenum {string} */
export enum ZeroMeans {
  /** No result. The default. */
  missing = "missing",
  /** Below the row's detection limit. */
  nondetect = "nondetect",
  /** A true zero. */
  value = "value",
}

/** @customenum {string} */
export enum NegativeMeans {
  /** A measured value. The default. */
  value = "value",
  /** -5 means <5, and -9999 means missing. */
  limit = "limit",
}

/** @customenum {string} */
export enum OnProblem {
  /** The whole formula is an error that names the row. The default. */
  refuse = "refuse",
  /** The row holds the reason, so that only its group is refused. */
  mark = "mark",
  /** The row becomes NA, and is counted as missing. */
  omit = "omit",
}
