const families = require("../../src/core/families");
const { quantile } = require("../../src/core/families/distribution");
const { fixedDesign } = require("../../src/core/sample/design");

function distribution(name, ...parameters) {
  return { family: families[name], ...families[name].pointOf(parameters) };
}

const SPREAD = [-0.2, -0.1, 0, 0.1, 0.2];

/** Ways to censor a share of a population. `at` gives its quantiles. */
const CENSORING = {
  "one limit": (at, share) => fixedDesign([at(share)]),
  "two limits": (at, share) => fixedDesign([at(share / 2), at(share)]),
  "three limits": (at, share) => fixedDesign([at(share / 3), at((2 * share) / 3), at(share)]),
  "limit varies": (at, share) => varying(share, (top) => [at(top)]),
  "pair varies": (at, share) => varying(share, (top) => [at(top / 2), at(top)]),
};

function varying(share, limitsAt) {
  const room = Math.min(1, Math.min(share, 1 - share) / 0.25);
  return SPREAD.map((shift) => ({
    limits: limitsAt(share + room * shift),
    ceiling: Infinity,
    weight: 1 / SPREAD.length,
  }));
}

function designFor(truth, censoring, share) {
  return share === 0 ? fixedDesign([]) : CENSORING[censoring]((p) => quantile(truth, p), share);
}

module.exports = { distribution, designFor, CENSORING_KINDS: Object.keys(CENSORING) };
