import { Button, Radio, RadioGroup } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { FAMILIES } from "../../core/families";
import { capitalised } from "../../cells/wording";
import type { Choices, QuestionKind } from "../../studies/choices";
import { Refusal, attempt } from "../../core/refusal";
import { type Understanding, activeFilters } from "../../studies/reading/understanding";
import { comparableColumns, comparedColumn, otherDatasetOf } from "../../studies/questions/groups";
import { planLike, requireWholePlan } from "../../studies/questions/plan";
import { Choice, NumberField, holdsBadNumber } from "./fields";
import { Fold } from "./fold";
import { Step } from "./step";
import { useStyles } from "./styles";
import type { Wizard } from "./use-wizard";

const QUESTIONS: Record<QuestionKind, string> = {
  mean: "Estimate the mean",
  limit: "Compare with a limit",
  groups: "Compare groups",
  trend: "Look for a trend",
  summary: "Summarise every analyte",
  plan: "Plan a study",
};

const DISTRIBUTIONS = [
  ["auto", "The best fitting"],
  ...FAMILIES.map(({ name, title }) => [name, capitalised(title)] as const),
] as const;

const METHODS = [
  ["rstar", "r*, which holds its level best"],
  ["profile", "Profile likelihood"],
  ["wald", "Wald"],
  ["wald-observed", "Wald, observed information"],
  ["published", "Wald, as in the papers"],
  ["bootstrap", "Bootstrap"],
  ["parametric-bootstrap", "Parametric bootstrap"],
] as const;

/** What a question lacks in this table. */
function lackOf(question: QuestionKind, understanding: Understanding | undefined): string | undefined {
  if (question === "plan") return undefined;
  if (!understanding) return "needs data";
  const { datasets, table } = understanding;
  if (question === "groups" && comparableColumns(understanding).length === 0 && datasets.length < 2)
    return "needs a Group column";
  return question === "trend" && !(table.layout.roles.includes("date") && datasets[0].aligned)
    ? "needs a Date column"
    : undefined;
}

function WhichResults({
  wizard: { choices, choose },
  understanding,
}: {
  wizard: Wizard;
  understanding: Understanding;
}): ReactElement {
  const { datasets, keyColumns } = understanding;
  const comparing = choices.question === "groups";
  const compared = comparing ? comparedColumn(understanding, choices) : undefined;
  const filters = activeFilters(understanding, choices);
  const comparisons = [
    ...comparableColumns(understanding).map(({ column, heading }) => [`column ${column}`, `Each ${heading}`] as const),
    ...datasets.flatMap(({ name }, i) => (i === choices.dataset ? [] : [[`dataset ${i}`, `With ${name}`] as const])),
  ];
  const compareBy = (value: string): void => {
    const [kind, index] = value.split(" ");
    choose(
      kind === "column" ? { groupColumn: Number(index), otherDataset: undefined } : { otherDataset: Number(index) },
    );
  };
  return (
    <>
      {datasets.length > 1 && (
        <Choice
          label="Results"
          value={choices.dataset}
          options={datasets.map(({ name }, i) => [i, name] as const)}
          onChange={(dataset) => choose({ dataset })}
        />
      )}
      {comparing && (
        <Choice
          label="Compare"
          value={compared ? `column ${compared.column}` : `dataset ${otherDatasetOf(choices)}`}
          options={comparisons}
          onChange={compareBy}
        />
      )}
      {keyColumns
        .filter(({ keys, column }) => keys.length > 1 && column !== compared?.column)
        .map(({ column, heading, keys, isAnalyte }) => (
          <Choice
            key={column}
            label={heading}
            value={filters.find((filter) => filter.column === column)?.key}
            options={[
              ...(isAnalyte ? [] : [[undefined, "All together"] as const]),
              ...keys.map((key) => [key, String(key)] as const),
            ]}
            onChange={(key) => choose({ filters: { ...choices.filters, [column]: key } as Choices["filters"] })}
          />
        ))}
    </>
  );
}

function PlanFields({ wizard: { choices, choose } }: { wizard: Wizard }): ReactElement {
  const styles = useStyles();
  const field = (name: keyof Choices["plan"], label: string): ReactElement => (
    <NumberField
      label={label}
      value={choices.plan[name]}
      onChange={(value) => choose({ plan: { ...choices.plan, [name]: value } })}
    />
  );
  return (
    <div className={styles.pair}>
      {field("n", "Samples")}
      {field("limit", "Your LOQ")}
      {field("mean", "Expected mean")}
      {field("cv", "Spread (CV), %")}
      {field("difference", "Difference to detect, %")}
    </div>
  );
}

function Options({ wizard: { choices, choose } }: { wizard: Wizard }): ReactElement {
  const styles = useStyles();
  const { question } = choices;
  const number = (name: "confidence" | "percentile" | "resamples" | "seed", label: string): ReactElement => (
    <NumberField required label={label} value={choices[name]} onChange={(value) => choose({ [name]: value })} />
  );
  return (
    <Fold title="Statistical options">
      {question !== "trend" && (
        <Choice
          label="Distribution"
          value={choices.distribution}
          options={DISTRIBUTIONS}
          onChange={(distribution) => choose({ distribution })}
        />
      )}
      {["mean", "limit", "plan"].includes(question) && (
        <Choice label="Interval" value={choices.method} options={METHODS} onChange={(method) => choose({ method })} />
      )}
      <div className={styles.pair}>
        {number("confidence", "Confidence, %")}
        {question === "limit" && number("percentile", "Percentile")}
        {number("resamples", "Resamples")}
        {number("seed", "Seed")}
      </div>
    </Fold>
  );
}

function obstacleIn({ choices, understanding }: Wizard): string | undefined {
  const { question, confidence, percentile, resamples, seed, threshold, plan } = choices;
  const lack = lackOf(question, understanding);
  if (lack) return `That question ${lack}. Choose another.`;
  if (
    holdsBadNumber({
      confidence,
      percentile,
      resamples,
      seed,
      ...(question === "limit" && { threshold }),
      ...(question === "plan" && plan),
    })
  )
    return "Correct the marked numbers first.";
  const wholePlan = question === "plan" && attempt(() => requireWholePlan(plan));
  if (wholePlan instanceof Refusal) return wholePlan.message;
  if (!(confidence >= 50 && confidence < 100))
    return "The confidence is a percentage from 50 to below 100, such as 95.";
  if (!(percentile > 1 && percentile < 100)) return "The percentile is a number between 1 and 100, such as 95.";
  return Number.isInteger(seed) && Number.isInteger(resamples) && seed > 0 && resamples > 0
    ? undefined
    : "The resamples and the seed are whole numbers from 1 up.";
}

export function QuestionStep({ wizard }: { wizard: Wizard }): ReactElement {
  const styles = useStyles();
  const { choices, choose, understanding } = wizard;
  const { question } = choices;
  const ask = (chosen: QuestionKind): void => {
    choose({ question: chosen });
    if (chosen === "plan" && choices.plan.n === undefined)
      wizard.act(async () => choose({ plan: await planLike(understanding, choices) }));
  };
  const next = (): void =>
    wizard.act(async () => {
      const obstacle = obstacleIn(wizard);
      if (obstacle) return { intent: "warning", text: obstacle };
      wizard.goTo("result");
      return wizard.save();
    });
  const buttons = (
    <>
      <Button onClick={() => wizard.goTo("data")}>Back</Button>
      <Button appearance="primary" disabledFocusable={wizard.busy} onClick={next}>
        Next
      </Button>
    </>
  );
  return (
    <Step number={2} title="What do you want to know?" focus={wizard.moved} message={wizard.message} buttons={buttons}>
      <RadioGroup aria-label="Question" value={question} onChange={(_, { value }) => ask(value as QuestionKind)}>
        {(Object.keys(QUESTIONS) as QuestionKind[]).map((kind) => {
          const lack = lackOf(kind, understanding);
          return (
            <Radio
              key={kind}
              value={kind}
              disabled={lack !== undefined}
              label={lack ? `${QUESTIONS[kind]} (${lack})` : QUESTIONS[kind]}
            />
          );
        })}
      </RadioGroup>
      <div className={styles.stack}>
        {understanding && question !== "summary" && question !== "plan" && (
          <WhichResults wizard={wizard} understanding={understanding} />
        )}
        {question === "limit" && (
          <NumberField
            label="Limit"
            hint="In the unit of the results. Leave it empty for the UCL and UTL alone."
            value={choices.threshold}
            onChange={(threshold) => choose({ threshold })}
          />
        )}
        {question === "plan" && <PlanFields wizard={wizard} />}
      </div>
      <Options wizard={wizard} />
    </Step>
  );
}
