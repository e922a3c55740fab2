// One formula at one size, in a process of its own, so that its peak memory can be read. Prints JSON.
const { loadBuiltFunctions } = require("../support/built-functions");
const { column } = require("./samples");

const keys = (n, groups) => Array.from({ length: n }, (_, i) => [`Well ${i % groups}`]);

const CASES = {
  "CENS.MEAN": (n) => [column(n)],
  "CENSMEAN.CI": (n) => [column(n)],
  "CENS.KM": (n) => [column(n)],
  "CENS.SUMMARY": (n) => {
    const names = keys(5000, 5000);
    return [column(n), Array.from({ length: n }, (_, i) => [names[i % 5000][0]])];
  },
  "CENS.COMPARE": (n) => [column(n / 2), column(n / 2)],
  "CENS.TREND": (n) => [column(n), Array.from({ length: n }, (_, i) => [40000 + (i % 3650)])],
  "CENS.DATA": (n) => [column(n), null, [[0.1]]],
};

async function main([name, size]) {
  const { call } = loadBuiltFunctions();
  await call(name, ...CASES[name](2000));
  const args = CASES[name](Number(size));
  const started = performance.now();
  await call(name, ...args);
  console.log(JSON.stringify({ ms: performance.now() - started, peakMb: process.resourceUsage().maxRSS / 1024 }));
}

if (require.main === module) void main(process.argv.slice(2));
module.exports = { SCALED_FORMULAS: Object.keys(CASES) };
