// What the results themselves leave open: zeros, blanks, marks, fill values and estimates.
import { quoted } from "../cells/cell";
import { saysCensored } from "../cells/flags";
import { capitalised, counted } from "../cells/wording";
import { fillIn } from "./fill-values";
import { FLAG_CHOICES } from "./flag-questions";
import { type Grid, type Layout, columnCells, columnName, columnsWith, textOf } from "./layout";
import { type Answers, FLAG_QUESTION, type Question } from "./questions";
import { formatOf } from "./recognise";
import { resultSources } from "./sources";
import { type Glimpse, type Instances, type Survey } from "./survey";

interface Context {
  grid: Grid;
  layout: Layout;
  survey: Survey;
  hasLimits: boolean;
  /** "The column "Lead" has". */
  has(found: Pick<Instances, "column">): string;
}

/** `answer` is what is assumed, and `released` what a layout with no judgement has always got. */
type Raised = Question & { released?: string };

function ofZeros({ survey: { zeros }, has }: Context): Raised[] {
  const choices: Question["choices"] = [
    ["nondetect", "Below the detection limit"],
    ["missing", "No result"],
    ["value", "A true zero"],
  ];
  if (!zeros) return [];
  const text = `${has(zeros)} a result of 0, and the table ${zeros.count} in all. What does 0 mean?`;
  return [{ id: "zero", topic: `${zeros.count} in all`, text, choices, answer: undefined }];
}

function ofNegatives({ survey: { negatives }, has }: Context): Raised[] {
  const choices: Question["choices"] = [
    ["limit", "Below that limit (-5 is <5); -9999 is missing"],
    ["value", "A measured value"],
  ];
  if (!negatives) return [];
  const text = `${has(negatives)} the result ${negatives.cell}, and the table ${counted(negatives.count, "negative result")}. What does one mean?`;
  return [{ id: "negative", topic: `${negatives.count} in all`, text, choices, answer: undefined }];
}

function ofBlanks({ survey: { blanks, results, nondetects }, hasLimits, has }: Context): Raised[] {
  if (!blanks) return [];
  // A laboratory that marks its nondetects has no need to leave them blank.
  const unmarked = 20 * nondetects < blanks.count;
  const share = blanks.count / (blanks.count + results);
  const doubtful = unmarked && blanks.count > 1 && share >= (hasLimits ? 0.2 : 0.5);
  const choices: Question["choices"] = [
    ["nondetect", "Below the detection limit"],
    ["missing", "Not analysed"],
  ];
  const text = `${has(blanks)} blank results: ${blanks.count} of the table's ${blanks.count + results}. What does a blank mean?`;
  return [
    {
      id: "blank-results",
      topic: `${blanks.count} in all`,
      text,
      choices,
      answer: doubtful ? undefined : "missing",
      released: "missing",
    },
  ];
}

/** Some laboratories star a value under the detection limit, and say so on another page. */
function marksLowest({ analytes }: Survey, mark: string): boolean {
  const sides = analytes.flatMap((glimpses) => {
    const measured = glimpses.filter(({ kind }) => kind === "measured");
    const least = measured.reduce((min, next) => (next.mark === mark ? min : Math.min(min, next.value)), Infinity);
    return measured.flatMap((glimpse) => (glimpse.mark === mark ? [glimpse.value <= least] : []));
  });
  return sides.length >= 2 && sides.every(Boolean);
}

function ofMarks({ grid, layout, survey, hasLimits, has }: Context): Raised[] {
  const notes = [...grid.slice(0, layout.firstRow), ...grid.slice(layout.lastRow + 1)].map((row) =>
    row.map(textOf).join(" ").trim(),
  );
  return [...survey.marks].flatMap(([mark, found]): Raised[] => {
    const topic = quoted(mark === "nb" ? found.cell : mark.toUpperCase());
    const question = { id: FLAG_QUESTION + mark, topic, choices: FLAG_CHOICES, ofMark: true };
    const note = notes.find((text) => text.toLowerCase().replace(/\./g, "").startsWith(mark) && /\p{L}{3}/u.test(text));
    const legend = note ? ` A note says ${quoted(note)}.` : "";
    const noteDoubts =
      note !== undefined && (saysCensored(note) || /limit|grenze|[<>]|lo[dq]\b|exceed|reject|bestimmbar/i.test(note));
    // "Nicht bestimmt" is not analysed, and "nicht bestimmbar" is below the LOQ.
    if (mark === "nb") {
      const text = `${has(found)} ${quoted(found.cell)}, which may mean not determined or not quantifiable.${legend} Which is it?`;
      return [
        {
          ...question,
          choices: FLAG_CHOICES.filter(([value]) => /censored|missing/.test(value)),
          text,
          answer: hasLimits || noteDoubts ? undefined : "missing",
        },
      ];
    }
    if (!/^(b|[*†‡]+)$/.test(mark)) return [];
    const text = `${has(found)} ${quoted(found.cell)}.${legend} What does the ${mark.toUpperCase()} mean?`;
    return [
      {
        ...question,
        text,
        answer:
          (note ? noteDoubts : marksLowest(survey, mark)) && mark !== "b" && !String(found.cell).includes("<")
            ? undefined
            : "detected",
      },
    ];
  });
}

function ofFills({ layout, survey, has }: Context): Raised[] {
  const found = survey.analytes.flatMap((glimpses) => fillIn(glimpses) ?? []);
  const filled = found.filter(({ fill }) => fill !== "limit");
  const documented = formatOf(layout)?.fill;
  const example = (filled[0] ?? found[0])?.example ?? survey.analytes.flat().find(({ kind }) => kind === "flagged");
  const doubtful = 2 * filled.length > found.length;
  if (!example || !(documented || doubtful)) return [];
  const choices: Question["choices"] = [
    ["limit", "The limit itself"],
    ["half", "Half the limit"],
    ["sqrt2", "The limit divided by √2"],
  ];
  const text = `${has(example)} nondetects that hold ${example.value}, which may be a fill value. What is that number?`;
  // A file whose fill values were put back to the limits shows it by measured values at or under them.
  const belied = found.length > 0 && filled.length === 0;
  return [{ id: "fill", text, choices, answer: documented && !belied ? documented : undefined, released: "limit" }];
}

/** A laboratory that reports values down to the LOD has found a nondetect to be below the LOD, whatever it prints. */
function ofEstimates({ survey, has }: Context): Raised[] {
  for (const glimpses of survey.analytes) {
    const estimates = glimpses.filter(({ kind, value, loq }) => kind === "measured" && value < loq);
    const limits = new Set(estimates.map(({ loq }) => loq));
    const atLimit = glimpses.filter(({ kind, value, loq }) => kind !== "measured" && value === loq && limits.has(loq));
    const nondetect = atLimit.find(({ lod, loq }) => lod < loq) ?? atLimit[0];
    // Beside nondetects at the LOD, one at the LOQ is the band between the two.
    if (
      !nondetect ||
      glimpses.some(({ kind, value }) => kind !== "measured" && value === nondetect.lod && value < nondetect.loq)
    )
      continue;
    const hasLod = nondetect.lod < nondetect.loq;
    const estimate = estimates.find(({ loq }) => loq === nondetect.loq) as Glimpse;
    const choices: Question["choices"] = [
      ...(hasLod ? [["lod", "Put the nondetects below the LOD"] as [string, string]] : []),
      ["loq", "Put the lower values below the reporting limit too"],
      ["keep", "Use both as reported, which makes the mean somewhat high"],
    ];
    const text = `${has(nondetect)} nondetects at the reporting limit, such as ${nondetect.value}, beside lower values, such as ${estimate.value}. How should they be used?`;
    // Without the LOD there is no better reading to offer, only a coarser one.
    return [{ id: "estimates", text, choices, answer: hasLod ? undefined : "keep", released: "keep" }];
  }
  return [];
}

function ofCounts({ grid, layout }: Context): Raised[] {
  const counts = columnsWith(layout, "countMeasured").flatMap((column) => columnCells(grid, layout, column));
  const choices: Question["choices"] = [
    ["above", "Use them as above the LOQ"],
    ["skip", "Analyse only the samples that have none"],
  ];
  const text = "The table counts measured results, but does not hold their values. How should they be used?";
  return counts.some((cell) => Number(cell) > 0) ? [{ id: "measured", text, choices, answer: undefined }] : [];
}

/** `flags` are the questions about flags, whose answers these depend on. */
export function valueQuestions(
  grid: Grid,
  layout: Layout,
  answers: Answers,
  flags: readonly Question[],
  survey: Survey,
  hasTypedLimit: boolean,
): Question[] {
  const sources = resultSources(grid, layout);
  const context: Context = {
    grid,
    layout,
    survey,
    hasLimits: hasTypedLimit || sources.some(({ lod, loq }) => lod ?? loq),
    has: ({ column }) => `${capitalised(columnName(grid, layout, column))} has`,
  };
  return [ofZeros, ofNegatives, ofBlanks, ofMarks, ofFills, ofEstimates, ofCounts]
    .flatMap((raise) => raise(context))
    .filter(({ id }) => flags.every((question) => question.id !== id))
    .map(({ released, answer, ...question }) => ({
      ...question,
      answer: answers[question.id] ?? (layout.judgement ? answer : (released ?? answer)),
    }));
}
