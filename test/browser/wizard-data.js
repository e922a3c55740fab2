const { runAnalysis } = require("../../src/analyses");

/** A long table with flags, two analytes and three wells, one of which is named like a formula. */
function monitoringRows() {
  const rows = [["Well", "Date", "Analyte", "Flag", "Result", "LOD"]];
  ["=1+1", "<b>North</b>", "South"].forEach((well, i) => {
    for (const analyte of ['Lead "total"', "Zinc"]) {
      runAnalysis("CENS.SAMPLE", ["weibull", [2 + 3 * i, 1.5], 1, 14, rows.length]).forEach(([result], month) => {
        const measured = typeof result === "number";
        rows.push([
          well,
          45_000 + 30 * month,
          analyte,
          measured ? "" : "ND",
          measured ? Number(result.toFixed(2)) : "",
          1,
        ]);
      });
    }
  });
  return rows;
}

module.exports = { monitoringRows };
