import { type Caution, caution, cautionsAmong } from "../../analyses/cautions";
import {
  AS_GOOD_AS_MEASURED,
  BOUNDS,
  CLOSE_BOUNDS,
  type SampleSum,
  type SumFinding,
  gapOf,
} from "../../analyses/relations/sum";
import { capitalised, counted, sentences, shortList } from "../../cells/wording";
import { badInput, isDeclined } from "../../core/refusal";
import { SAMPLE_FLAGS, filterFields } from "../fields";
import { call } from "../formula-tree";
import type { Field, Question } from "../question";
import { typedLimits } from "../reading/datasets";
import { activeFilters } from "../reading/understanding";
import { type Answer, type Bench, type Situation, required } from "../study";
import { requireData, withUnit } from "../subject";
import { axisLabel } from "./charts";
import { keyText } from "../side-columns";
import {
  type SampleBlock,
  analytesOf,
  sampleBlock,
  summandFields,
  summandsObstacle,
  summandsOf,
  unitOfSum,
} from "./summands";
import { type Sums, answerOverSums, sketchOfSums } from "./table-of-sums";
import { WEIGHT_FLAGS, weightsOf } from "./weights";

const MOST_DRAWN = 30;
const MOST_NAMED = 4;

const TAKEN_AS: Record<(typeof BOUNDS)[number], string> = {
  close: `its middle bound where the bounds are within ${100 * AS_GOOD_AS_MEASURED}%, and else the interval between them`,
  interval: "the interval between its bounds",
  lower: "its lower bound",
  middle: "its middle bound",
  upper: "its upper bound",
};

/** The other questions count a narrow interval as a censored result, and would warn that nothing is measured. */
function boundOf({ choices }: Situation): keyof typeof TAKEN_AS {
  return BOUNDS.find((name) => name === choices.sumBound) ?? "close";
}

type Labelled = SampleSum & { label: string };

function sumName(situation: Situation): string {
  const { members } = summandsOf(situation);
  const parts = members.length > MOST_NAMED ? `${members.length} analytes` : members.join(" + ");
  return `${weightsOf(situation, members) ? "Weighted sum" : "Sum"} of ${parts}`;
}

function sortedOut(
  bench: Bench,
  { rows }: SumFinding,
  { labels }: SampleBlock,
): { sums: Labelled[]; cautions: Caution[] } {
  const labelled = rows.map(({ keys, sum }) => ({
    sum,
    label:
      labels.length > 0
        ? keys.map((key, j) => keyText(key, labels[j].column?.role, bench)).join(" ")
        : `Row ${keys[0]}`,
  }));
  const sums = labelled.flatMap(({ sum, label }) => (isDeclined(sum) ? [] : [{ ...sum, label }]));
  const refused = labelled.flatMap(({ sum, label }) => (isDeclined(sum) ? [{ label, reason: sum.declined }] : []));
  const cautions = cautionsAmong(
    refused.length > 0 && caution("unsummed", { names: refused.map(({ label }) => label), reason: refused[0].reason }),
    ...sums[0].cautions.filter(({ kind }) => kind === "weightless"),
  );
  return { sums, cautions };
}

function readSums({ format }: Bench, sums: readonly Labelled[], unit: string): string[] {
  const amount = (value: number): string => withUnit(format(value), { unit });
  const bounds = ({ lower, upper, missing }: SampleSum): string => {
    if (upper === Infinity || missing > 0) return `at least ${amount(lower)}`;
    if (format(lower) === format(upper)) return amount(upper);
    return lower === 0 ? `below ${amount(upper)}` : `between ${format(lower)} and ${amount(upper)}`;
  };
  const meaning =
    "The lower bound counts each nondetect as 0 and the upper bound as its limit, so the true sum lies between them.";
  if (sums.length === 1) {
    const [{ detects, size, middle, kaplanMeier, lower, upper }] = sums;
    return [
      `The sum is ${bounds(sums[0])}, with ${detects} of ${size} analytes measured.`,
      ...(lower < upper && upper < Infinity
        ? [
            sentences(
              meaning,
              `The middle bound is ${amount(middle)}${Number.isNaN(kaplanMeier) ? "" : `, and the Kaplan-Meier estimate ${amount(kaplanMeier)}`}.`,
            ),
          ]
        : []),
    ];
  }
  const highest = sums.reduce((most, sum) =>
    sum.lower > most.lower || (sum.lower === most.lower && sum.upper > most.upper) ? sum : most,
  );
  const undetected = sums.filter(({ lower }) => lower === 0).length;
  const wide = sums.filter((sum) => gapOf(sum) > CLOSE_BOUNDS).length;
  const rival = sums.reduce((most, sum) => (sum.upper > most.upper ? sum : most), highest);
  return [
    undetected === sums.length
      ? `Nothing is detected in any of the ${sums.length} samples. Every sum is below ${amount(rival.upper)}.`
      : `Of ${sums.length} samples, ${highest.label} has the highest ${rival === highest ? "sum:" : "lower bound. Its sum is"} ${bounds(highest)}.`,
    ...(rival !== highest && undetected < sums.length
      ? [`${rival.label} could be higher, since its sum is ${bounds(rival)}.`]
      : []),
    sums.every(({ lower, upper }) => lower === upper) ? "Every result is measured, so the sums are exact." : meaning,
    ...(wide > 0 && undetected < sums.length
      ? [
          sentences(
            `In ${counted(wide, "sample")} the bounds differ by over ${100 * CLOSE_BOUNDS}% of the upper, so the detection limits decide much of the sum.`,
            undetected > 0 && `In ${undetected} of them nothing is detected.`,
          ),
        ]
      : []),
  ];
}

/** `onward` are the questions that can be asked of the sums. */
export function sumQuestion(onward: Record<string, Question>): Question {
  /** The next question picks its own samples, from the sums of all. */
  const unfiltered = <T extends Situation>(situation: T): T => ({
    ...situation,
    choices: { ...situation.choices, filters: {} },
  });
  const sketch = (situation: Situation): Situation => {
    const all = unfiltered(situation);
    const summands = summandsOf(all);
    return sketchOfSums(situation, summands, { name: sumName(all), unit: unitOfSum(all, summands, "") });
  };
  const nextOf = (situation: Situation): Question | undefined => {
    const next = onward[situation.choices.afterSum ?? ""];
    return next && !next.lacks?.(sketch(situation)) ? next : undefined;
  };

  function fields(situation: Situation): Field[] {
    const next = nextOf(situation);
    const ofSums = sketch(situation);
    const then: Field = {
      kind: "choice",
      label: "Then, with each sample's sum",
      flag: "--then",
      value: next && situation.choices.afterSum,
      options: [
        [undefined, "Just list the sums"],
        ...Object.entries(onward).flatMap(([name, { label, lacks }]) =>
          lacks?.(ofSums) ? [] : [[name, label] as const],
        ),
      ],
      set: (name) => ({ afterSum: name as string | undefined }),
    };
    if (next) {
      const bound: Field = {
        kind: "choice",
        label: "Take each sum as",
        flag: "--bound",
        value: boundOf(situation),
        options: Object.entries(TAKEN_AS).map(([name, text]) => [name, capitalised(text)]),
        set: (name) => ({ sumBound: String(name) }),
      };
      const own = [...summandFields(unfiltered(situation)), then, bound];
      return [...own, ...next.fields(ofSums).filter(({ flag }) => !own.some((field) => field.flag === flag))];
    }
    return [
      ...summandFields(situation),
      then,
      ...filterFields(situation, summandsOf(situation).matching?.across.column),
    ];
  }

  async function answer(asked: Bench): Promise<Answer> {
    const next = nextOf(asked);
    const bench = next ? unfiltered(asked) : asked;
    const summands = summandsOf(bench);
    const { members, matching } = summands;
    const block = await sampleBlock(bench, summands);
    const weights = weightsOf(bench, members);
    const limits = typedLimits(bench.choices);
    const headings =
      block.labels.length > 0
        ? { kind: "constant" as const, rows: [block.labels.map(({ heading }) => heading)] }
        : undefined;
    const expression = call("CENS.SUM", block.values, weights?.expression, block.keys, limits, headings, "row");
    const table = { title: "The sum for each sample", grows: true, expression };
    const found = required(await (next ? bench.find(expression) : bench.add({ ...table, purpose: "answer" })));
    const { sums, cautions } = sortedOut(bench, found, block);
    if (sums.some(({ unit }) => unit !== sums[0].unit))
      throw badInput("The samples are in different units. Convert them to one in the first step.");
    const named: Sums = { name: sumName(bench), unit: unitOfSum(bench, summands, sums[0].unit) };
    const incomplete = sums.filter(({ missing }) => missing > 0).map(({ label }) => label);
    const parts = `The sum runs over ${shortList(members.map(String), MOST_DRAWN)}${weights ? `, with weights ${weights.source}` : ""}.`;
    cautions.push(...block.cautions);

    if (next) {
      const ofRows = {
        ...named,
        expression: call("CENS.ROWSUMS", block.values, weights?.expression, limits, boundOf(bench)),
      };
      const taken = `Each sum is taken as ${TAKEN_AS[boundOf(bench)]}.`;
      const inner = await answerOverSums(asked, summands, block, ofRows, next.answer);
      await bench.add({ ...table, purpose: "check" });
      return {
        ...inner,
        subject: sentences(inner.subject, parts, taken, ...block.notes),
        cautions: [
          ...inner.cautions,
          ...cautions,
          ...cautionsAmong(incomplete.length > 0 && caution("samplesWithoutSum", { samples: incomplete.length })),
        ],
        methods: sentences(
          "A sum's lower, middle and upper bounds count each nondetect as 0, half its limit and its limit.",
          taken,
          "What follows is about those sums.",
          inner.methods,
        ),
      };
    }
    const context = activeFilters(requireData(bench), bench.choices, matching?.across.column)
      .map(({ key }) => key)
      .join(", ");
    const drawn =
      sums.length > MOST_DRAWN
        ? [...sums].sort((x, y) => y.lower - x.lower || y.upper - x.upper).slice(0, MOST_DRAWN)
        : sums;
    return {
      title: named.name + (context && `: ${context}`),
      subject: sentences(`${counted(sums.length, "sample")}.`, parts, ...block.notes),
      unit: named.unit,
      reading: readSums(bench, sums, named.unit),
      cautions: [
        ...cautions,
        ...cautionsAmong(incomplete.length > 0 && caution("incompleteSums", { names: incomplete })),
      ],
      methods:
        "The lower, middle and upper bounds count a nondetect as 0, half its limit and its limit, and a result between two limits as the lower one, their middle and the upper one. " +
        "The Kaplan-Meier sum is the number of analytes times the restricted Kaplan-Meier mean of their weighted results, with the highest counted as measured.",
      charts: [
        {
          kind: "sums",
          title: `${[named.name, context].filter(Boolean).join(", ")}: the bounds in each sample`,
          axis: axisLabel("Sum", named.unit),
          items: drawn.map(({ label, lower, upper, missing, kaplanMeier }) => ({
            label,
            lower,
            upper: missing > 0 ? Infinity : upper,
            kaplanMeier: missing > 0 ? NaN : kaplanMeier,
          })),
          total: sums.length,
        },
      ],
    };
  }

  return {
    label: "Add up analytes, as for a TEQ",
    flags: {
      ...SAMPLE_FLAGS,
      "--add <analyte>": "an analyte of the sum (default: all, if there are up to 30); may be repeated",
      "--per <heading>": "a column that tells the summed samples of a long table apart; may be repeated",
      ...WEIGHT_FLAGS,
      "--then <question>": "another question, to be asked of each sample's sum with its own flags",
      "--bound <name>": "what stands for each sum in that question: close (default), interval, lower, middle or upper",
    },
    lacks: (situation) => (analytesOf(situation).length > 1 ? undefined : "needs several analytes"),
    fields,
    obstacle(situation) {
      const next = nextOf(situation);
      return next
        ? (summandsObstacle(unfiltered(situation)) ?? next.obstacle?.(sketch(situation)))
        : summandsObstacle(situation);
    },
    answer,
  };
}
