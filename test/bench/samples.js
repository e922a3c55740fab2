const { xoroshiro128plus } = require("pure-rand/generator/xoroshiro128plus");
const { uniformFloat64 } = require("pure-rand/distribution/uniformFloat64");

const SHAPE = 1.5;
const quantile = (p) => (-Math.log1p(-p)) ** (1 / SHAPE);
const [LOD, LOQ] = [quantile(0.25), quantile(0.5)];
const generator = xoroshiro128plus(1);
generator.jump();

/** A new column of Weibull(1, 1.5) results, as Excel hands it over. */
function column(n) {
  const [below, between] = [`<${LOD}`, `[${LOD}-${LOQ}]`];
  return Array.from({ length: n }, () => {
    const x = quantile(uniformFloat64(generator));
    return [x <= LOD ? below : x <= LOQ ? between : x];
  });
}

function median(values) {
  return [...values].sort((x, y) => x - y)[values.length >> 1];
}

module.exports = { column, median };
