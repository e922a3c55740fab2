const { programmeRows } = require("../../src/report/example-programme");
const { boxOf } = require("../../src/studies/programme/box");
const { readSample } = require("../../src/cells/read-sample");
const { likeliestQuestion, obstacleTo } = require("../../src/studies/questions");
const { runStudy } = require("../../src/studies/run-study");
const { situationOf, studyOf } = require("../support/studies");

const PROGRAMME = programmeRows();
const WIDE = [
  ["Site", "Zinc (mg/kg)", "Tin (µg/kg)", "Silver (µg/kg)"],
  ...Array.from({ length: 20 }, (_, i) => [
    i < 10 ? "Upstream" : "Downstream",
    (i < 10 ? 10 : 40) + (i % 10),
    i % 3 === 0 ? "<1" : 1.5 + (i % 5),
    "<0.5",
  ]),
];

const column = ({ blocks: [{ result }] }, heading) => result.slice(1).map((row) => row[result[0].indexOf(heading)]);
const glance = ({ overviews: [{ columns, rows }] }, label, heading) =>
  rows.find((row) => row.label === label).cells[columns.indexOf(heading)];

test("the wizard starts with the question that the table asks", async () => {
  const unnamed = WIDE.map(([site, ...rest]) => [site.replace("Upstream", "Mill"), ...rest]);
  const situations = await Promise.all([PROGRAMME, WIDE, unnamed].map((table) => situationOf(table)));
  expect(situations.map(likeliestQuestion)).toEqual(["screen", "contrast", "summary"]);
});

describe("a screening", () => {
  const screen = (changes, table = PROGRAMME) => studyOf(table, { question: "screen", ...changes });

  test("opens with what needs attention, and plots that first", async () => {
    const study = await screen();
    expect(study.reading[0]).toMatch(/^The standard is exceeded in 3 of 16 series, and in 2 of those by the mean/);
    expect(study.reading[1]).toMatch(/Nickel at Yard \([\d.]+ µg\/L against 20\)/);
    expect(study.tone).toBe("bad");
    expect(glance(study, "Gate", "Sulphate")).toEqual({ text: "Some exceed ↑", tone: "doubtful" });
    expect(study.charts.slice(0, 3).map(({ title }) => title.split(":")[1])).toEqual(
      expect.arrayContaining([" exceeds", " exceeds, falling", " some exceed, rising"]),
    );
    expect(study.blocks[0].result[0].slice(0, 3)).toEqual(["Well", "Analyte", "Unit"]);
  });

  test("counts a visit once, leaves out the blanks, and says how", async () => {
    const study = await screen();
    expect(new Set(column(study, "n"))).toEqual(new Set([12]));
    expect(study.subject).toMatch(/12 duplicates were merged with their samples: the higher result was kept/);
    expect((await screen({ duplicates: "mean" })).subject).toMatch(/their mean was used/);
    const all = await screen({ duplicates: "all" });
    expect(Math.max(...column(all, "n"))).toBe(15);
    expect(all.cautions.join()).toMatch(/12 field duplicates count as independent/);
  });

  test("keeps rows that only share a date, and says that it does", async () => {
    const untyped = PROGRAMME.filter((row) => row[2] !== "Field blank").map((row) => row.filter((_, j) => j !== 2));
    expect((await screen({}, untyped)).cautions.join()).toMatch(/12 rows repeat the site and date of another/);
    expect(Math.max(...column(await screen({ duplicates: "first" }, untyped), "n"))).toBe(12);
  });

  test("keeps to a window of dates", async () => {
    const study = await screen({ from: "2024", to: "2024-08-14" });
    expect(new Set(column(study, "n"))).toEqual(new Set([3]));
    expect(study.subject).toMatch(/from 2024 up to 2024-08-14/);
    await expect(screen({ from: "2031" })).rejects.toThrow(/No result lies between those dates/);
    expect(obstacleTo(await situationOf(PROGRAMME, { question: "screen", from: "1/2/24" }))).toMatch(/Write each date/);
  });

  test("keeps to the same window in a workbook that counts from 1904", async () => {
    const shifted = PROGRAMME.map((row, i) => (i > 0 ? [row[0], row[1] - 1462, ...row.slice(2)] : row));
    const choices = { question: "screen", from: "2024", to: "2024-08-14" };
    const study = await runStudy({ ...(await situationOf(shifted, choices)), date1904: true, format: String });
    const usual = await screen(choices);
    expect(study.blocks[0].result).toEqual(usual.blocks[0].result);
    expect(study.charts[0].points).toEqual(usual.charts[0].points);
  });

  test("gives each analyte its own unit, and its standard with it", async () => {
    const inMilligrams = (row) => [...row.slice(0, 4), Number((row[4] / 1000).toPrecision(3)), "mg/L", 0.02];
    const mixed = PROGRAMME.map((row) => (row[0] === "Yard" && row[3] === "Nickel" ? inMilligrams(row) : row));
    const [study, usual] = [await screen({}, mixed), await screen()];
    for (const heading of ["Unit", "Standard", "Largest detect", "Verdict"])
      expect(column(study, heading)).toEqual(column(usual, heading));
  });

  test("takes typed standards for a wide table, and names the analytes that lack one", async () => {
    const study = await screen({ standards: { Zinc: "30000 µg/kg", Silver: "0.1" } }, WIDE);
    expect(glance(study, "Downstream", "Zinc").text).toBe("Exceeds");
    expect(glance(study, "Upstream", "Silver").text).toBe("Limit too high");
    expect(study.reading.join(" ")).toMatch(/2 cannot be judged.*There is no standard for Tin\./);
    expect(obstacleTo(await situationOf(WIDE, { question: "screen", standards: { Tin: "low" } }))).toMatch(/^Tin: /);
  });

  test("with no standards has no tone, and lists its sites in order", async () => {
    const study = await screen({ standardsFrom: "none" });
    expect(study.tone).toBe("neutral");
    expect([...new Set(column(study, "Well"))]).toEqual(["Background", "Brook", "Gate", "Yard"]);
    expect(column(study, "Note").join()).not.toMatch(/missing/);
  });

  test("shows each result of a certificate against its standard", async () => {
    const study = await screen({}, [
      ["Analyte", "Unit", "MCL", "Tap", "Tank", "Spring"],
      ["Lead", "µg/L", 10, "<1", 14.2, 3.1],
      ["Mercury", "µg/L", 1, "<2", "<0.1", "<0.1"],
    ]);
    expect(["Tap", "Tank", "Spring"].map((sample) => glance(study, sample, "Lead"))).toEqual([
      { text: "<1", tone: "good" },
      { text: "14.2", tone: "bad" },
      { text: "3.1", tone: "good" },
    ]);
    expect(glance(study, "Tap", "Mercury").tone).toBe("doubtful");
  });
});

describe("a comparison with a reference", () => {
  const contrast = (table, changes) => studyOf(table, { question: "contrast", ...changes });

  test("finds upstream, and keeps the row of what was never detected", async () => {
    const study = await contrast(WIDE);
    expect(study.reading[0]).toBe("Of 3 analytes at Downstream, 1 is clearly higher than Upstream.");
    expect(column(study, "Analyte")).toEqual(["Zinc", "Tin", "Silver"]);
    expect(study.charts[0].items.at(-1)).toMatchObject({ label: "Silver", remark: "never detected" });
    expect(study.charts.slice(1).map(({ axis }) => axis)).toEqual(["mg/kg", "µg/kg"]);
  });

  test("finds the wells that another column calls upgradient, and pools them", async () => {
    const position = ([well], i) => (i === 0 ? "Position" : /^B/.test(well) ? "Upgradient" : "Downgradient");
    const table = PROGRAMME.map((row, i) => [row[0].replace("Background", "Barn"), position(row, i), ...row.slice(1)]);
    expect((await contrast(table)).title).toBe("Comparison with Barn + Brook");
  });

  test("keeps total and dissolved apart", async () => {
    const rows = ["Total", "Dissolved"].flatMap((fraction) =>
      WIDE.slice(1).map(([site, zinc]) => [site, fraction, zinc]),
    );
    expect((await contrast([["Site", "Fraction", "Zinc"], ...rows])).blocks[0].result).toHaveLength(3);
  });

  test("does not guess at a reference", async () => {
    const table = WIDE.map(([site, ...rest]) => [site.replace("Upstream", "Mill"), ...rest]);
    expect(obstacleTo(await situationOf(table, { question: "contrast" }))).toMatch(/Choose the reference/);
    expect((await contrast(table, { reference: ["Downstream"] })).reading[0]).toMatch(/none is .* 1 clearly lower/);
  });
});

describe("a box", () => {
  const box = (values) => boxOf("A", readSample(values).sample, false);

  test("is not hidden by one high limit", () =>
    expect(box([1, 2, 3, 4, 5, 6, 7, "<100"])).toMatchObject({ five: [1, 2, 4, 6, 7], medianIsKnown: true }));

  test("shows no median among nondetects, even where a value is measured under their limit", () =>
    expect(box([0.4, "<1", "<1", "<1", "<1", "<1", 3])).toMatchObject({ five: [1, 1, 1, 1, 3], medianIsKnown: false }));
});

test("the summary of a wide table is one table, and its plots leave out no group", async () => {
  const study = await studyOf([...WIDE.slice(0, 11), [], ...WIDE.slice(11)], { question: "summary" });
  expect(study.blocks).toHaveLength(1);
  expect(study.blocks[0].result[0].slice(0, 3)).toEqual(["Analyte", "Site", "Unit"]);
  expect(study.charts.flatMap(({ items }) => items)).toHaveLength(6);
});

test("a rising series and a falling one are not cautioned as alike", async () => {
  const { cautions } = await studyOf(programmeRows(), { question: "screen" });
  expect(cautions.filter((text) => text.includes("whole period"))).toEqual([
    expect.stringMatching(/^Naphthalene at Gate: .* are rising/),
    expect.stringMatching(/^Naphthalene at Yard: .* are falling/),
  ]);
});

test("a screening gives no pace for a fall that a few detects show", async () => {
  const Result = [0.9, 0.68, 0.4, 0.3, 0.1, ...new Array(21).fill("<0.001")];
  const table = { Well: Result.map(() => "A"), Date: Result.map((_, i) => 44_000 + 60 * i), Result };
  const { reading, blocks } = await studyOf(table, { question: "screen" });
  expect(reading.find((text) => text.startsWith("Falling"))).not.toMatch(/a year/);
  expect(blocks[0].result[1].at(-1)).toMatch(/5 of 26 results detected.*Do not quote it/);
});
