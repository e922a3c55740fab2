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

/** A long table of wells by analytes, with `groups` series of equal length. */
function programme(rows, groups) {
  const results = column(rows);
  return Array.from({ length: rows }, (_, i) => {
    const [group, [result]] = [i % groups, results[i]];
    return {
      well: `MW-${Math.floor(group / 10)}`,
      analyte: `Compound ${group % 10}`,
      day: 43_831 + Math.floor(i / groups),
      result: typeof result === "number" ? Number(result.toPrecision(4)) : `<${LOQ.toPrecision(3)}`,
    };
  });
}

const isoDate = (day) => new Date((day - 25_569) * 86_400_000).toISOString().slice(0, 10);

/** The further columns hold a few texts, as most of those of a database's export do. */
function programmeCsv(rows, groups, moreColumns = 0) {
  const more = (text) => Array.from({ length: moreColumns }, (_, j) => `,${text(j)}`).join("");
  const lines = programme(rows, groups).map(
    ({ well, analyte, day, result }, i) =>
      `${well},${isoDate(day)},${analyte},${result},mg/L${more((j) => ["note", `code ${i % 7}`, "Lab A", ""][j % 4])}`,
  );
  return `Well,Date,Analyte,Result,Unit${more((j) => `Extra ${j + 1}`)}\n${lines.join("\n")}\n`;
}

/** As a laboratory exports it: flags beside limits, two units, a field duplicate of every tenth sample, and standards. */
function laboratoryCsv(rows, groups) {
  const lines = [];
  for (const { well, analyte, day, result } of programme(rows, groups)) {
    const [sample, compound] = [Number(well.slice(3)) + day, Number(analyte.at(-1))];
    const [unit, scale] = compound < 3 || sample % 7 === 0 ? ["mg/L", 1] : ["ug/L", 1000];
    const inUnit = (x) => Number((x * scale).toPrecision(3));
    const [value, flag] = typeof result === "number" ? [result, result < 0.9 ? "J" : ""] : [LOQ, "U"];
    const line = (type, x) =>
      [well, `${well}-${day}`, isoDate(day), type, analyte, inUnit(x), flag, inUnit(LOQ), unit, inUnit(2.5)].join();
    lines.push(line("N", value));
    if (sample % 10 === 0) lines.push(line("FD", flag === "U" ? value : value * 1.04));
  }
  const headings = "Well,Sample ID,Sample Date,Sample Type,Analyte,Result,Qualifier,Reporting Limit,Units,MCL";
  return `${headings}\n${lines.slice(0, rows).join("\n")}\n`;
}

/** Lognormal results that depend on four predictors, about half of them censored. */
function regression(n) {
  const normal = () =>
    Math.sqrt(-2 * Math.log1p(-uniformFloat64(generator))) * Math.cos(2 * Math.PI * uniformFloat64(generator));
  const predictors = Array.from({ length: n }, () => Array.from({ length: 4 }, normal));
  const values = predictors.map(([a, b]) => Math.exp(0.5 * a - 0.3 * b + normal())).map((y) => [y < 1 ? "<1" : y]);
  return [values, predictors];
}

function median(values) {
  return [...values].sort((x, y) => x - y)[values.length >> 1];
}

module.exports = { column, laboratoryCsv, median, programme, programmeCsv, regression };
