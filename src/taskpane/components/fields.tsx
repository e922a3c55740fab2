// The inputs that every step uses.
import { Field, Input, Select } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import { parseTyped } from "../../studies/numbers";
import { useHost } from "./host";
import { useStyles } from "./styles";

interface ChoiceProps<T> {
  label: string;
  hint?: string;
  value: T;
  options: readonly (readonly [value: T, label: string])[];
  onChange(value: T): void;
}

export function Choice<T>({ label, hint, value, options, onChange }: ChoiceProps<T>): ReactElement {
  const styles = useStyles();
  return (
    <Field label={label} hint={hint} className={styles.fill}>
      <Select
        className={styles.fill}
        value={Math.max(
          0,
          options.findIndex(([option]) => option === value),
        )}
        onChange={(_, data) => onChange(options[Number(data.value)][0])}
      >
        {options.map(([, text], i) => (
          <option key={i} value={i}>
            {text}
          </option>
        ))}
      </Select>
    </Field>
  );
}

interface NumberFieldProps {
  label: string;
  hint?: string;
  required?: boolean;
  value: number | undefined;
  /** NaN while the field holds no usable number, so that the step cannot go on with an earlier one. */
  onChange(value: number | undefined): void;
}

export function NumberField({ label, hint, required, value, onChange }: NumberFieldProps): ReactElement {
  const styles = useStyles();
  const { decimalSeparator } = useHost();
  const [typed, setTyped] = useState<string>();
  const valueOf = (text: string): number | undefined =>
    parseTyped(text, decimalSeparator) ?? (required ? NaN : undefined);
  const given = value === undefined || Number.isNaN(value) ? "" : String(value).replace(".", decimalSeparator);
  const text = typed !== undefined && Object.is(valueOf(typed), value) ? typed : given;
  return (
    <Field
      label={label}
      hint={hint}
      className={styles.fill}
      validationMessage={Number.isNaN(value) ? "Type a number, without a thousands mark." : undefined}
    >
      <Input
        className={styles.fill}
        inputMode="decimal"
        value={text}
        onChange={(_, data) => {
          setTyped(data.value);
          onChange(valueOf(data.value));
        }}
      />
    </Field>
  );
}

export function holdsBadNumber(values: object): boolean {
  return Object.values(values).some((value) => Number.isNaN(value));
}
