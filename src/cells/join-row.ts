// One row of a laboratory's table, from its separate cells to one result.
import { type Cell, quoted } from "./cell";
import type { FlagMeaning } from "./flags";
import type { Reading } from "./notation";
import { conversionPower, shiftedBy } from "./units";

export const ZERO_MEANINGS = ["missing", "nondetect", "value"] as const;
export const NEGATIVE_MEANINGS = ["value", "limit"] as const;
/** Where a nondetect is given at the LOQ although lower values are reported: which of the two to bring into line. */
export const ESTIMATE_USES = ["keep", "lod", "loq"] as const;

export interface Conventions {
  estimates: (typeof ESTIMATE_USES)[number];
  zeroMeans: (typeof ZERO_MEANINGS)[number];
  negativeMeans: (typeof NEGATIVE_MEANINGS)[number];
}

export interface RowParts {
  cell: Cell;
  reading: Reading;
  flag: FlagMeaning | undefined;
  /** NaN where the row has none. */
  lod: number;
  loq: number;
  unit: string;
  limitUnit: string;
  /** The laboratory's name for the row's one limit, such as "Method Detection Level". */
  limitType: string;
  /** The limit behind a fill value, where flagged nondetects hold one. */
  unfill?: (value: number) => number;
}

export type Joined =
  /** `lod` is set on a "<" result at the LOQ: it is the second band if the laboratory also reports the first. */
  | { kind: "result"; lower: number; upper: number; unit: string; lod?: number }
  | { kind: "blank" | "missing" }
  /** A label such as ND with no limit in its row. The formula that takes the column may still have `limits`. */
  | { kind: "label" }
  /** `reason` completes "Row 3 …". */
  | { kind: "problem"; reason: string };

type Limits = Pick<RowParts, "lod" | "loq">;

const NO_LIMITS: Limits = { lod: NaN, loq: NaN };

/** The codes for "no result" in tables where a negative number is a limit. */
const MISSING_CODE = /^-9{2,}(\.9+)?$/;

/** NA and "-" can stand for the result of a flagged nondetect, but NS and NT cannot. */
const NOT_SAMPLED = /^\W*n\W*[st]\W*$|sampl|analy|test/i;

export function joinRow(parts: RowParts, conventions: Conventions): Joined {
  const { cell, reading, flag } = parts;
  if (flag === "missing" || (reading.kind === "missing" && NOT_SAMPLED.test(String(cell)))) return { kind: "missing" };
  const unit = ("unit" in reading && reading.unit) || parts.unit;
  switch (reading.kind) {
    case "ambiguous":
      return problem(
        `holds ${quoted(cell)}, which is ambiguous: its mark may separate decimals or thousands. Write it without a thousands mark.`,
      );
    case "reversed":
    case "unreadable":
      return problem(
        `holds ${quoted(cell)}, which is not a result. Write a number, <limit, >limit or [low-high], or NA to leave it out.`,
      );
    case "between":
      return { kind: "result", lower: reading.lower, upper: reading.upper, unit };
    case "above":
      if (flag === "below" || flag === "nondetect") return contradiction(cell);
      return { kind: "result", lower: reading.value, upper: Infinity, unit };
    case "below":
      return flag === "greater"
        ? contradiction(cell)
        : inLine(withNumber(reading.value, flag === "unquantified" ? flag : "below", unit, parts), parts, conventions);
    case "nondetect":
    case "unquantified": {
      const joined = withoutNumber(reading.kind, parts);
      return joined.kind === "problem" && Number.isNaN(parts.lod) && Number.isNaN(parts.loq)
        ? { kind: "label" }
        : joined;
    }
    case "measured":
      if (reading.value < 0 && conventions.negativeMeans === "limit") {
        return MISSING_CODE.test(String(reading.value))
          ? { kind: "missing" }
          : withNumber(-reading.value, "below", unit, parts);
      }
      if (reading.value !== 0)
        return inLine(withNumber(unfilled(reading.value, parts), flag ?? "detected", unit, parts), parts, conventions);
  }
  if (flag && flag !== "detected") return withoutNumber(flag, parts);
  if (reading.kind === "blank" || reading.kind === "missing") return { kind: reading.kind };
  if (conventions.zeroMeans === "nondetect") return withoutNumber("nondetect", parts);
  if (reading.kind === "zero" && conventions.zeroMeans === "missing") return { kind: "blank" };
  return { kind: "result", lower: 0, upper: 0, unit };
}

/** A limit that the row gives is exact, where one worked out from a rounded fill value is not. */
function unfilled(value: number, { unfill, flag, lod, loq }: RowParts): number {
  if (!unfill || value < 0 || (flag !== "nondetect" && flag !== "below" && flag !== "unquantified")) return value;
  if (value === lod || value === loq) return value;
  const limit = unfill(value);
  return [lod, loq].find((given) => Math.abs(given / limit - 1) < 0.1) ?? limit;
}

function inLine(joined: Joined, parts: RowParts, { estimates }: Conventions): Joined {
  if (estimates === "keep" || joined.kind !== "result" || isUpperLimit(parts)) return joined;
  const { lower, upper, unit } = joined;
  const { lod, loq } = limitsIn(unit, parts) ?? NO_LIMITS;
  if (estimates === "lod")
    return lower === -Infinity && lod < upper ? { kind: "result", lower, upper: lod, unit } : joined;
  return upper < loq ? { kind: "result", lower: -Infinity, upper: loq, unit } : joined;
}

function problem(reason: string): Joined {
  return { kind: "problem", reason };
}

function contradiction(cell: Cell): Joined {
  return problem(`holds ${quoted(cell)}, and its flag says the opposite. Correct one of them.`);
}

/** The row's limits in `unit`, or undefined where they are in a unit that cannot be converted. */
function limitsIn(unit: string, parts: RowParts): Limits | undefined {
  const { lod, loq, limitUnit } = parts;
  const power = unit && limitUnit ? conversionPower(limitUnit, unit) : 0;
  if (power === 0) return parts;
  return power === undefined ? undefined : { lod: shiftedBy(lod, power), loq: shiftedBy(loq, power) };
}

function isUpperLimit({ limitType }: RowParts): boolean {
  return limitType !== "" && /upper|maximum/i.test(limitType);
}

/** Between the LOD and `upper`, or just below `upper` where the row has no lower LOD. */
function band(upper: number, unit: string, { lod, loq }: Limits): Joined {
  return lod < upper ? { kind: "result", lower: lod, upper, unit } : below(upper, unit, { lod, loq });
}

function below(upper: number, unit: string, { lod, loq }: Limits): Joined {
  return { kind: "result", lower: -Infinity, upper, unit, lod: upper === loq && lod < loq ? lod : undefined };
}

function withNumber(value: number, flag: FlagMeaning, unit: string, parts: RowParts): Joined {
  if (flag === "detected") return { kind: "result", lower: value, upper: value, unit };
  const limits = (!isUpperLimit(parts) && limitsIn(unit, parts)) || NO_LIMITS;
  const { lod, loq } = limits;
  switch (flag) {
    case "greater":
      return { kind: "result", lower: value, upper: Infinity, unit };
    case "below":
      return below(value, unit, limits);
    case "nondetect":
      // A number under the detection limit is a stand-in, such as half the limit.
      return { kind: "result", lower: -Infinity, upper: lod > value ? lod : value, unit };
    case "unquantified":
      return band(loq > value ? loq : value, unit, limits);
    case "low":
      if (value === lod || value === loq || (Number.isNaN(lod) && Number.isNaN(loq)))
        return band(loq > value ? loq : value, unit, limits);
  }
  return { kind: "result", lower: value, upper: value, unit };
}

function withoutNumber(flag: FlagMeaning, parts: RowParts): Joined {
  const converted = limitsIn(parts.unit, parts);
  const { lod, loq } = converted ?? parts;
  const unit = converted ? parts.unit || parts.limitUnit : parts.limitUnit;
  const [lowest, highest] = [Number.isNaN(lod) ? loq : lod, Number.isNaN(loq) ? lod : loq];
  if (Number.isNaN(lowest))
    return problem("is censored, and has no limit. Put the limit in the row, or give lod or loq.");
  if (lod > loq) return problem(`has an LOD of ${lod}, above its LOQ of ${loq}. Check the two limits.`);
  if (flag === "greater") {
    if (isUpperLimit(parts)) return { kind: "result", lower: highest, upper: Infinity, unit };
    return problem("is above the measuring range, and has no upper limit. Put that limit in the result cell.");
  }
  if (isUpperLimit(parts))
    return problem("is a nondetect, and has only an upper limit. Put the detection limit in the row.");
  if (flag === "below" || flag === "nondetect") return { kind: "result", lower: -Infinity, upper: lowest, unit };
  if (lowest === highest && /detect/i.test(parts.limitType)) {
    return problem(
      "is below the quantitation limit, and has only a detection limit. Put the quantitation limit in the row.",
    );
  }
  return { kind: "result", lower: lowest < highest ? lowest : -Infinity, upper: highest, unit };
}
