// The common exports, each known by its set of headings.
import type { Fill } from "../cells/fill";
import type { BinaryMeaning, StatedMeaning } from "../cells/flags";
import type { Proposal } from "./vocabulary";

/** Headings are listed with spaces between them. Their letter case, punctuation and accents do not matter. */
export interface Format {
  name: string;
  /** Headings that no other table would have, and how many of them it takes. A * stands for any text. */
  signature: [headings: string, needed: number];
  /** Best first: each role takes the first heading that has cells, except that every flag and subdivision counts. */
  columns: Partial<Record<Proposal, string>>;
  /** Each column is an analyte, so a heading that is not listed may still be one. */
  wide?: boolean;
  /** In a wide format, the part of a heading that a flag shares with its result. */
  stem?: RegExp;
  /** By the flag, in lower case and without spaces. "other" is any flag that neither this nor its spelling explains. */
  flags?: Record<string, StatedMeaning>;
  yesMeans?: BinaryMeaning;
  fill?: Fill;
  /** By heading, the values that mark a row as no result of a sample. */
  checks?: Record<string, string>;
}

/** The Water Quality Exchange's lists of detection conditions and qualifiers. */
const WATER_QUALITY_PORTAL: Format = {
  name: "Water Quality Portal",
  signature: [
    "CharacteristicName ResultMeasureValue ResultDetectionConditionText Result_Characteristic Result_Measure Result_ResultDetectionCondition",
    2,
  ],
  columns: {
    site: "MonitoringLocationIdentifier Location_Identifier MonitoringLocationName Location_Name",
    analyte: "CharacteristicName Result_Characteristic",
    subdivision:
      "ResultSampleFractionText Result_SampleFraction ActivityMediaName Activity_Media MethodSpeciationName MethodSpecificationName Result_MethodSpeciation SampleTissueAnatomyName SubjectTaxonomicName",
    date: "ActivityStartDate Activity_StartDate",
    sampleType: "ActivityTypeCode Activity_TypeCode",
    result: "ResultMeasureValue Result_Measure",
    unit: "ResultMeasure.MeasureUnitCode Result_MeasureUnit",
    flag: "ResultDetectionConditionText MeasureQualifierCode Result_ResultDetectionCondition Result_MeasureQualifierCode",
    loq: "DetectionQuantitationLimitMeasure.MeasureValue DetectionLimit_MeasureA",
    limitUnit: "DetectionQuantitationLimitMeasure.MeasureUnitCode DetectionLimit_MeasureUnitA",
    limitType: "DetectionQuantitationLimitTypeName DetectionLimit_TypeA",
  },
  flags: {
    "*non-detect": "censored",
    "*present<ql": "unquantified",
    notpresent: "censored",
    belowdailydetectionlimit: "censored",
    belowsystemdetectionlimit: "censored",
    "belowsample-specificdetectlimit": "censored",
    "belowlong-termblank-basddtlimit": "censored",
    aboveoperatingrange: "greater",
    unabletomeasure: "missing",
    dl: "censored",
    idl: "censored",
    a: "missing",
    r: "missing",
    d: "detected",
  },
  checks: { ResultStatusIdentifier: "Rejected" },
};

/** In EarthSoft's formats detect_flag decides, and the qualifiers only remark. */
const EQUIS: Format = {
  name: "EQuIS",
  signature: [
    "sys_loc_code sys_sample_code cas_rn detect_flag result_numeric report_result_value reportable_result reporting_detection_limit",
    3,
  ],
  columns: {
    site: "sys_loc_code loc_name",
    analyte: "chemical_name cas_rn",
    subdivision: "fraction total_or_dissolved matrix_code sample_matrix_code",
    date: "sample_date",
    sampleType: "sample_type_code",
    result: "result_numeric result_value report_result_value result_text report_result_text",
    unit: "result_unit report_result_unit",
    flag: "detect_flag interpreted_qualifiers validator_qualifiers lab_qualifiers",
    lod: "method_detection_limit report_method_detection_limit",
    loq: "reporting_detection_limit report_reporting_limit report_result_limit quantitation_limit",
    limitUnit: "detection_limit_unit",
  },
  yesMeans: "detected",
  flags: { r: "missing", ur: "missing", tr: "unquantified", d: "detected" },
  checks: { result_type_code: "SUR IS SC", reportable_result: "No N" },
};

const ESDAT: Format = {
  name: "ESdat",
  signature: ["ChemCode ChemName OriginalChemName Prefix EQL Total_or_Filtered LocCode Sampled_Date_Time", 3],
  columns: {
    site: "LocCode Location_Code",
    analyte: "ChemName Chem_Name OriginalChemName ChemCode",
    subdivision: "Total_or_Filtered Matrix_Type",
    date: "Sampled_Date_Time",
    sampleType: "Sample_Type",
    result: "Result Concentration",
    unit: "Result_Unit Output_Unit",
    flag: "Prefix",
    loq: "EQL",
    limitUnit: "EQL_Units Detection_Limit_Units",
  },
  checks: { Result_Type: "SUR SPIKE" },
};

/** The Standard Sample Description, versions 1 and 2. Foods take the place of sites. */
const EFSA: Format = {
  name: "EFSA",
  signature: ["resType resVal resLOD resLOQ paramCode", 3],
  columns: {
    analyte: "paramText paramName paramCode paramCode.base*",
    site: "prodCode sampMatCode sampMatCode.base* prodText sampMatText",
    subdivision: "exprRes exprResType",
    date: "sampY",
    result: "resVal",
    unit: "resUnit",
    flag: "resType",
    lod: "resLOD",
    loq: "resLOQ",
    standard: "resLegalLimit evalLowLimit",
  },
  flags: { mv: "missing", bin: "missing" },
};

/** The Water Quality Archive of England. */
const ENVIRONMENT_AGENCY: Format = {
  name: "Environment Agency",
  signature: [
    "determinand.label determinand.notation determinand.prefLabel resultQualifier.notation sample.samplingPoint.* samplingPoint.notation",
    2,
  ],
  columns: {
    site: "sample.samplingPoint.label sample.samplingPoint.notation samplingPoint.prefLabel samplingPoint.notation",
    analyte: "determinand.label determinand.prefLabel determinand.definition determinand.notation",
    subdivision: "sample.sampledMaterialType.label sampleMaterialType",
    date: "sample.sampleDateTime phenomenonTime",
    result: "result",
    unit: "determinand.unit.label unit",
    flag: "resultQualifier.notation",
  },
};

/** DOME's extractions, and the same data under the headings of OSPAR's harsat. */
const ICES: Format = {
  name: "ICES",
  signature: ["qflag munit detli lmqnt matrx statn limit_detection limit_quantification censoring determinand", 3],
  columns: {
    site: "statn station_name station_code station",
    analyte: "param determinand",
    subdivision: "species matrx matrix basis",
    date: "date myear year",
    result: "value",
    unit: "munit unit",
    flag: "qflag censoring",
    lod: "detli limit_detection",
    loq: "lmqnt limit_quantification",
  },
  flags: { d: "censored", q: "censored" },
};

/** A comment code of 1 marks a result that holds LOD/√2, and 2 one above the calibrated range. */
const NHANES: Format = {
  name: "NHANES",
  signature: ["SEQN LBX* URX* LBD*L LBD*LC URD*L URD*LC", 2],
  wide: true,
  columns: {
    identifier: "SEQN SDMV* SDDSRVYR",
    circumstance: "WT*",
    result: "LBX* URX*",
    flag: "LBD*LC URD*LC LBD*L URD*L SSD*L",
  },
  // One comment code serves a result, its copy in SI units and its value per lipid.
  stem: /^(?:lbx|urx)(.{3,}?)(?:la)?$|^(?:lbd|urd)(.+?)(?:lc?|si)$/,
  yesMeans: "censored",
  flags: { 0: "detected", 1: "censored", 2: "detected" },
  fill: "sqrt2",
};

/** The remark codes are Sandre's nomenclature 155. */
const NAIADES: Format = {
  name: "Naïades",
  signature: ["RsAna CdRqAna LqAna LdAna CdStationMesureEauxSurface LbLongParamètre", 2],
  columns: {
    site: "LbStationMesureEauxSurface CdStationMesureEauxSurface",
    analyte: "LbLongParamètre CdParametre",
    subdivision: "LbSupport CdSupport LbFractionAnalysee CdFractionAnalysee",
    date: "DatePrel",
    result: "RsAna",
    unit: "SymUniteMesure CdUniteMesure",
    flag: "CdRqAna RqAna",
    lod: "LdAna",
    loq: "LqAna",
  },
  flags: {
    0: "missing",
    1: "detected",
    2: "censored",
    3: "greater",
    4: "missing",
    7: "unquantified",
    9: "censored",
    10: "censored",
  },
};

/** The European Environment Agency's disaggregated data. */
const WATERBASE: Format = {
  name: "Waterbase",
  signature: [
    "resultObservedValue resultQualityObservedValueBelowLOQ observedPropertyDeterminand* procedureLOQValue",
    2,
  ],
  columns: {
    site: "monitoringSiteIdentifier",
    analyte: "observedPropertyDeterminandLabel observedPropertyDeterminandCode",
    subdivision: "procedureAnalysedMatrix procedureAnalysedFraction procedureAnalysedMedia parameterSpecies",
    date: "phenomenonTimeSamplingDate",
    result: "resultObservedValue",
    unit: "resultUom",
    flag: "resultQualityObservedValueBelowLOQ",
    loq: "procedureLOQValue",
  },
  yesMeans: "censored",
};

const GWSDAT: Format = {
  name: "GWSDAT",
  signature: ["WellName Constituent SampleDate Result Units Flags", 6],
  columns: {
    site: "WellName",
    analyte: "Constituent",
    date: "SampleDate",
    result: "Result",
    unit: "Units",
    flag: "Flags",
  },
  flags: { "e-acc": "detected", redox: "detected", notinnapl: "detected", omit: "missing" },
};

const PROUCL: Format = {
  name: "ProUCL",
  signature: ["d_*", 1],
  wide: true,
  columns: { flag: "d_*" },
  stem: /^d_(.+)$|^(.+)$/,
  yesMeans: "detected",
};

export const FORMATS: readonly Format[] = [
  WATER_QUALITY_PORTAL,
  EQUIS,
  ESDAT,
  EFSA,
  ENVIRONMENT_AGENCY,
  ICES,
  NHANES,
  NAIADES,
  WATERBASE,
  GWSDAT,
  PROUCL,
];
