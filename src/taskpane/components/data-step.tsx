import { Button, Checkbox, Field, Link, Radio, RadioGroup, Spinner, Text } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { addressOf, range, shifted } from "../../tables/area";
import { describeSkipped } from "../../tables/prepare";
import type { Question } from "../../tables/questions";
import { counted, sentences } from "../../cells/wording";
import { type Understanding, conversionTargets, holdsSeveralAnalytes } from "../../studies/reading/understanding";
import { DEFAULT_PLAN } from "../../studies/questions/plan";
import { EXAMPLES } from "../../report/example";
import { obstacleIn } from "../obstacle";
import { ColumnRoles } from "./column-roles";
import { useHost } from "./host";
import { Choice, NumberField } from "./fields";
import { Fold } from "./fold";
import { Notice } from "./notice";
import { SavedReports } from "./saved-reports";
import { Step } from "./step";
import { useStyles } from "./styles";
import type { Wizard } from "./use-wizard";

interface Props {
  wizard: Wizard;
  understanding: Understanding;
}

const PROBLEMS_SHOWN = 8;

function Questions({ wizard, questions }: { wizard: Wizard; questions: readonly Question[] }): ReactElement {
  const answer = (id: string, value: string): void =>
    wizard.choose({ answers: { ...wizard.choices.answers, [id]: value } });
  return (
    <>
      {questions.map(({ id, text, choices, answer: given }) => (
        <Field key={id} label={{ children: text, weight: "semibold" }}>
          <RadioGroup value={given ?? ""} onChange={(_, { value }) => answer(id, value)}>
            {choices.map(([value, label]) => (
              <Radio key={value} value={value} label={label} />
            ))}
          </RadioGroup>
        </Field>
      ))}
    </>
  );
}

function Problems({ wizard, understanding: { problems, table } }: Props): ReactElement {
  const styles = useStyles();
  const { workbook } = useHost();
  return (
    <div className={styles.stack}>
      <Notice intent={wizard.choices.omitProblems && table.disguised.length === 0 ? "info" : "warning"}>
        <Text weight="semibold">{counted(problems.length, "cell")} cannot be read.</Text>
        <ul className={styles.list}>
          {problems.slice(0, PROBLEMS_SHOWN).map(({ row, column, reason }, i) => {
            const area = shifted(range(row, column), table.place.area);
            return (
              <li key={i}>
                <Link inline onClick={() => wizard.act(() => workbook.select({ sheet: table.place.sheet, area }))}>
                  {addressOf(area)}
                </Link>{" "}
                {reason}
              </li>
            );
          })}
          {problems.length > PROBLEMS_SHOWN && <li>And {problems.length - PROBLEMS_SHOWN} more.</li>}
        </ul>
      </Notice>
      <div className={styles.row}>
        <Button onClick={wizard.readAgain}>Read again</Button>
        {problems.length > table.disguised.length && (
          <Checkbox
            label="Leave these rows out"
            checked={wizard.choices.omitProblems}
            onChange={(_, { checked }) => wizard.choose({ omitProblems: checked === true })}
          />
        )}
      </div>
    </div>
  );
}

function TypedLimits({ wizard: { choices, choose }, understanding }: Props): ReactElement {
  const styles = useStyles();
  return (
    <Fold
      title="Type limits and counts"
      open={understanding.problems.some(({ lacksLimit }) => lacksLimit) || (choices.lod ?? choices.loq) !== undefined}
    >
      <p className={styles.quiet}>For ND and &lt;LOQ, where the table has no column of limits.</p>
      <div className={styles.pair}>
        <NumberField label="LOD" value={choices.lod} onChange={(lod) => choose({ lod })} />
        <NumberField label="LOQ" value={choices.loq} onChange={(loq) => choose({ loq })} />
      </div>
      {!holdsSeveralAnalytes(understanding) && (choices.lod ?? choices.loq) !== undefined && (
        <>
          <p className={styles.quiet}>Further results, which are not in the table:</p>
          <div className={styles.pair}>
            {choices.lod !== undefined && (
              <NumberField
                label="Count below LOD"
                value={choices.countBelowLod}
                onChange={(countBelowLod) => choose({ countBelowLod })}
              />
            )}
            {choices.loq !== undefined && (
              <NumberField
                label={choices.lod === undefined ? "Count below LOQ" : "Count from LOD to LOQ"}
                value={choices.countBelowLoq}
                onChange={(countBelowLoq) => choose({ countBelowLoq })}
              />
            )}
          </div>
        </>
      )}
    </Fold>
  );
}

function Understood({ wizard, understanding }: Props): ReactElement {
  const styles = useStyles();
  const { source: table, questions, description, preparation, problems, account, warnings } = understanding;
  const { choices } = wizard;
  const isAsked = ({ id, answer }: Question): boolean => answer === undefined || id in choices.answers;
  const assumed = questions.filter((question) => !isAsked(question));
  const targets = conversionTargets(understanding);
  return (
    <>
      <div className={styles.card} role="status">
        <Text weight="semibold">
          {description
            ? sentences(description, describeSkipped(preparation))
            : "A few things in this table can be read in more than one way."}
        </Text>
        <Text size={200}>
          Sheet {table.place.sheet}, {addressOf(table.place.area)}
        </Text>
      </div>
      {warnings.map((text) => (
        <Notice key={text} intent="warning">
          {text}
        </Notice>
      ))}
      <Questions wizard={wizard} questions={questions.filter(isAsked)} />
      {problems.length > 0 && <Problems wizard={wizard} understanding={understanding} />}
      {targets.length > 0 && (
        <Choice
          label="Units differ"
          hint={
            holdsSeveralAnalytes(understanding)
              ? "Needed only where one analyte has several units, which are never pooled."
              : "Results in different units are never pooled."
          }
          value={choices.toUnit}
          options={[
            [undefined, "Leave them as they are"],
            ...targets.map((unit) => [unit, `Convert to ${unit}`] as const),
          ]}
          onChange={(toUnit) => wizard.choose({ toUnit })}
        />
      )}
      <div>
        <Fold title="How the table was read" open={account.length > 1}>
          <ul className={styles.list}>
            {account.map((sentence) => (
              <li key={sentence}>{sentence}</li>
            ))}
          </ul>
        </Fold>
        <ColumnRoles
          key={addressOf(table.place.area) + table.place.sheet + table.layout.headerRow}
          table={table}
          roles={understanding.table.layout.roles}
          onChange={wizard.setLayout}
        />
        {assumed.length > 0 && (
          <Fold title={counted(assumed.length, "assumption")}>
            <Questions wizard={wizard} questions={assumed} />
          </Fold>
        )}
        <TypedLimits wizard={wizard} understanding={understanding} />
      </div>
    </>
  );
}

export function DataStep({ wizard }: { wizard: Wizard }): ReactElement {
  const styles = useStyles();
  const { understanding, busy } = wizard;
  const next = (): void =>
    wizard.act(async () => {
      const obstacle = understanding
        ? obstacleIn(understanding, wizard.choices)
        : "Select a table, or insert the example.";
      if (obstacle) return { intent: "warning", text: obstacle };
      await wizard.ensureFresh();
      return wizard.goTo("question");
    });
  const buttons = (
    <>
      <Button onClick={wizard.takeSelection}>Use selection</Button>
      <Button appearance="primary" disabledFocusable={busy} onClick={next}>
        Next
      </Button>
    </>
  );
  return (
    <Step number={1} title="Your data" focus={wizard.moved} message={wizard.message} buttons={buttons}>
      {understanding && <Understood wizard={wizard} understanding={understanding} />}
      {!understanding && busy && <Spinner size="small" label="Reading the table" />}
      {!understanding && !busy && (
        <div className={styles.stack}>
          <p className={styles.text}>
            Click in a table of laboratory results, and choose Use selection. Results such as 0.8, &lt;0.5, ND and
            &lt;LOQ can stay as they are.
          </p>
          <div className={styles.row}>
            <Button onClick={wizard.insertExample}>Insert example</Button>
            {EXAMPLES.slice(1).map(({ label, plan }) => (
              <Button key={label} onClick={() => wizard.openExample(plan)}>
                {label}
              </Button>
            ))}
            <Button onClick={() => wizard.startWithoutData({ question: "plan", plan: DEFAULT_PLAN })}>
              Plan a study
            </Button>
          </div>
        </div>
      )}
      <SavedReports wizard={wizard} />
    </Step>
  );
}
