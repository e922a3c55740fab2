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

/** Wells named only on their first row, a unit column between the keys and the results, and two rows that are no sample. */
const UNTIDY = [
  ["Well", "Unit", "Lead"],
  ["MW-1", "mg/L", 1.2],
  ["", "mg/L", "<0.5"],
  ["", "mg/L", 3.4],
  ["", "mg/L", 2.1],
  ["Mean", "mg/L", 1.74],
  ["MW-2", "mg/L", 5],
  ["", "mg/L", 7.5],
  ["", "mg/L", 4.1],
  ["Trip blank", "mg/L", 0.6],
  ["MW-3", "mg/L", "<0.5"],
  ["", "mg/L", "<1"],
];

async function answerUntidy({ pane, pick, sees }) {
  for (const label of ["Mean", "Trip blank"])
    await pane.getByRole("radiogroup", { name: label }).getByRole("radio", { name: "leave it out" }).check();
  await pick("The same as above");
  await sees("9 results: 6 measured");
}

module.exports = { UNTIDY, answerUntidy, monitoringRows };
