// A small invented table in each export's headings, with the columns that have misled a reader.
const { FORMATS } = require("../../src/tables/formats");
const { gridOf, readAll, understood } = require("../support/grids");

const EXPORTS = {
  "Water Quality Portal": [
    `
    ActivityTypeCode|MonitoringLocationIdentifier|HydrologicCondition|CharacteristicName|ResultMeasureValue|ResultDetectionConditionText|ResultStatusIdentifier|DetectionQuantitationLimitMeasure/MeasureValue|ResultDepthHeightMeasure/MeasureValue
    Sample-Routine|A|Rising stage|Zinc|4||Accepted|2|0.5
    Sample-Routine|A|Stable|Zinc||*Non-detect|Accepted|2|1
    Quality Control Sample-Field Blank|A|Stable|Zinc|3||Accepted|2|1
    Sample-Routine|A|Stable|Zinc|90||Rejected|2|1`,
    [4, "<2", "", ""],
  ],
  EQuIS: [
    `
    sys_loc_code|chemical_name|result_type_code|result_text|result_numeric|detect_flag|lab_qualifiers|reportable_result|reporting_detection_limit
    A|Benzene|TRG|3.2|3.2|Y|D|Yes|0.5
    A|Benzene|TRG|||N|U*|Yes|0.5
    A|Benzene|TRG|2.9|2.9|Y|E|No|0.5
    A|Toluene-d8|SUR|98|98|Y||Yes|`,
    [3.2, "<0.5", "", ""],
  ],
  ESdat: [
    `
    SampleCode|ChemCode|OriginalChemName|Prefix|Result|Result_Unit|Result_Type|EQL|UCL
    s1|7439-92-1|Lead|<|5|mg/kg|REG|5|
    s2|7439-92-1|Lead||12|mg/kg|REG|5|
    s2|2037-26-5|Toluene-D8||97|%|SUR|1|130`,
    ["<5", 12, ""],
  ],
  EFSA: [
    `
    sampArea|prodCode|paramCode|resLOD|resLOQ|resVal|resValUncert|resType
    X1|APPLE|Cd|0.1|0.3|||LOD
    X2|APPLE|Cd|0.1|0.3|||LOQ
    X1|APPLE|Cd|0.1|0.3|0.8|0.2|VAL`,
    ["<0.1", "[0.1-0.3]", 0.8],
  ],
  "Environment Agency": [
    `
    sample.samplingPoint.label|determinand.label|determinand.notation|resultQualifier.notation|result|codedResultInterpretation.interpretation|sample.isComplianceSample|sample.samplingPoint.easting
    Mill|Zinc|6455|<|5||FALSE|418208
    Mill|Zinc|6455||8.2||TRUE|418208`,
    ["<5", 8.2],
  ],
  ICES: [
    `\nSTATN|PARAM|Value|MUNIT|QFLAG|VFLAG|DETLI\nA|CD|0.2|ug/l|D|A|0.2\nA|CD|0.5|ug/l|<~Q|A|0.2\nA|CD|0.9|ug/l||C|0.2`,
    ["<0.2", "<0.5", 0.9],
  ],
  NHANES: [`\nSEQN|WTSA2YR|URXUCD|URDUCDLC\n7|0|0.039|1\n9|5120.5|0.31|0\n12|880.1|0.056|0`, ["<0.055", 0.31, 0.056]],
  Naïades: [
    `
    CdStationMesureEauxSurface|CdParametre|LbLongParamètre|RsAna|CdRqAna|LdAna|LqAna|CdQualAna
    4711|1107|Atrazine|0.08|1|0.01|0.03|1
    4711|1107|Atrazine|0.03|10|0.01|0.03|1
    4711|1107|Atrazine|0.01|2|0.01|0.03|1
    4711|1107|Atrazine|0.03|7|0.01|0.03|4
    4711|1107|Atrazine|5|3|0.01|0.03|1`,
    [0.08, "<0.03", "<0.01", "[0.01-0.03]", ">5"],
  ],
  Waterbase: [
    `
    monitoringSiteIdentifier|observedPropertyDeterminandLabel|resultObservedValue|resultQualityObservedValueBelowLOQ|procedureLOQValue|resultObservationStatus
    AT1|Nickel|1|1|1|A
    AT1|Nickel|0|1|1|A
    AT1|Nickel|2.4|0|1|L`,
    ["<1", "<1", 2.4],
  ],
  GWSDAT: [
    `\nWellName|Constituent|SampleDate|Result|Units|Flags\nA|Sulphate|40122|ND<5|mg/l|E-acc\nA|Sulphate|40200|31|mg/l|\nA|Sulphate|40300|999|mg/l|Omit`,
    ["<5", 31, "NA"],
  ],
  ProUCL: [`\nPb|D_Pb|Pb 2|d_Pb 2\n1.5|0|4|1\n2.5|1|3|0`, ["<1.5", 2.5]],
};

test.each(FORMATS.map(({ name }) => name))("%s", async (name) => {
  const [text, values] = EXPORTS[name];
  const { table, cells, questions } = await understood(gridOf(text));
  expect(table.layout.judgement.format).toBe(name);
  expect(questions.filter(({ answer }) => answer === undefined)).toEqual([]);
  expect(cells[0].flat()).toEqual(values);
  expect(cells).toHaveLength(name === "ProUCL" ? 2 : 1);
});

test("an NHANES comment code serves the value per lipid too, and a short table's SI column is a copy", async () => {
  const { values } = await readAll(
    gridOf(`
      SEQN|LBX074|LBX074LA|LBD074SI|LBD074LC
      1|1.2|205|4.1|0
      2|0.07|14.1|0.24|1
      3|2.5|380|8.6|0`),
  );
  expect(values).toEqual({ LBX074: [1.2, "<0.1", 2.5], LBX074LA: [205, "<20", 380] });
});

test("EFSA's foods stay apart under headings that name a code's parts", async () => {
  const { roles } = await readAll(
    gridOf(`
      sampMatCode.base.building|paramCode.base.param|resLOQ|resVal|resType
      A001|RF-1|0.03||LOQ
      A001|RF-1|0.03|0.2|VAL
      A002|RF-1|0.03|0.4|VAL
      A002|RF-1|0.03|0.5|VAL`),
  );
  expect(roles).toBe("group analyte loq result flag");
});
