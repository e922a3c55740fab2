// A question's fields as inputs.
import { Checkbox, Field as Labelled, Input } from "@fluentui/react-components";
import type { ReactElement } from "react";
import type { Choices } from "../../studies/choices";
import type { Field } from "../../studies/question";
import { Choice, NumberField } from "./fields";
import { Fold } from "./fold";
import { useStyles } from "./styles";

type OnChange = (changes: Partial<Choices>) => void;

function FieldInput({ field, onChange }: { field: Field; onChange: OnChange }): ReactElement {
  const styles = useStyles();
  const named = { label: field.label, hint: field.hint };
  switch (field.kind) {
    case "choice":
      return (
        <Choice
          {...named}
          value={field.value}
          options={field.options}
          onChange={(value) => onChange(field.set(value))}
        />
      );
    case "number":
      return (
        <NumberField
          {...named}
          required={field.required}
          value={field.value}
          onChange={(value) => onChange(field.set(value))}
        />
      );
    case "text":
      return (
        <Labelled {...named} className={styles.fill}>
          <Input className={styles.fill} value={field.value} onChange={(_, { value }) => onChange(field.set(value))} />
        </Labelled>
      );
    case "several":
      return (
        <div role="group" aria-label={field.label} className={styles.figure}>
          <span>{field.label}</span>
          {field.hint && <p className={styles.quiet}>{field.hint}</p>}
          {field.options.map(([value, label], i) => (
            <Checkbox
              key={i}
              label={label}
              checked={field.value.includes(value)}
              onChange={(_, { checked }) =>
                onChange(field.set(checked ? [...field.value, value] : field.value.filter((other) => other !== value)))
              }
            />
          ))}
        </div>
      );
  }
}

export function QuestionFields({
  fields,
  onChange,
}: {
  fields: Field[];
  onChange(changes: Partial<Choices>, field: Field): void;
}): ReactElement {
  const styles = useStyles();
  const inFold = (title: string | undefined): ReactElement[] =>
    fields
      .filter(({ fold }) => fold === title)
      .map((field) => (
        <FieldInput
          key={`${field.flag} ${field.key} ${field.label}`}
          field={field}
          onChange={(changes) => onChange(changes, field)}
        />
      ));
  const folds = [...new Set(fields.flatMap(({ fold }) => fold ?? []))];
  return (
    <>
      <div className={styles.stack}>{inFold(undefined)}</div>
      <div>
        {folds.map((title) => (
          <Fold key={title} title={title}>
            {inFold(title)}
          </Fold>
        ))}
      </div>
    </>
  );
}
