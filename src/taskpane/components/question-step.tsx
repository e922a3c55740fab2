import { Button, Radio, RadioGroup, Text } from "@fluentui/react-components";
import { Fragment, type ReactElement } from "react";
import type { Choices } from "../../studies/choices";
import { QUESTION_GROUPS, lackOf, obstacleTo, questionNamed } from "../../studies/questions";
import { QuestionFields } from "./question-fields";
import { Step } from "./step";
import { useStyles } from "./styles";
import type { Wizard } from "./use-wizard";

export function QuestionStep({ wizard }: { wizard: Wizard }): ReactElement {
  const styles = useStyles();
  const { choices, choose } = wizard;
  const question = questionNamed(choices.question);
  const chooseAndSuggest = (changes: Partial<Choices>): void => {
    choose(changes);
    const chosen = { ...choices, ...changes };
    const { suggest } = questionNamed(chosen.question);
    if (suggest) wizard.act(async () => choose(await suggest({ ...wizard, choices: chosen })));
  };
  // They stand under their question, since the list of questions fills the pane.
  const fields = !lackOf(question, wizard) && (
    <div className={styles.nested}>
      <QuestionFields
        fields={question.fields(wizard)}
        onChange={(changes, { resuggests }) => (resuggests ? chooseAndSuggest(changes) : choose(changes))}
      />
    </div>
  );
  const next = (): void =>
    wizard.act(async () => {
      const obstacle = obstacleTo(wizard);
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
      <RadioGroup
        aria-label="Question"
        value={choices.question}
        onChange={(_, { value }) => chooseAndSuggest({ question: value })}
      >
        {QUESTION_GROUPS.map(({ title, questions }) => (
          <Fragment key={title}>
            <Text className={styles.quiet}>{title}</Text>
            {Object.entries(questions).map(([name, one]) => {
              const lack = lackOf(one, wizard);
              return (
                <Fragment key={name}>
                  <Radio
                    value={name}
                    disabled={lack !== undefined}
                    label={lack ? `${one.label} (${lack})` : one.label}
                  />
                  {name === choices.question && fields}
                </Fragment>
              );
            })}
          </Fragment>
        ))}
      </RadioGroup>
    </Step>
  );
}
