// Small pieces that every step uses.
import {
  Accordion,
  AccordionHeader,
  AccordionItem,
  AccordionPanel,
  Field,
  Input,
  MessageBar,
  MessageBarBody,
  Select,
  Text,
} from "@fluentui/react-components";
import { type ReactElement, type ReactNode, useEffect, useRef, useState } from "react";
import { parseTyped } from "../model/numbers";
import { useHost } from "./host";
import { useStyles } from "./styles";

export interface Message {
  intent: "info" | "success" | "warning" | "error";
  text: string;
}

export function Notice({ intent, children }: { intent: Message["intent"]; children: ReactNode }): ReactElement {
  return (
    <MessageBar intent={intent} layout="multiline" role={intent === "error" ? "alert" : "status"}>
      <MessageBarBody>{children}</MessageBarBody>
    </MessageBar>
  );
}

/** Opens whenever `open` turns true, and closes only by the user's hand. */
export function Fold({
  title,
  open = false,
  children,
}: {
  title: string;
  open?: boolean;
  children: ReactNode;
}): ReactElement {
  const styles = useStyles();
  const [isOpen, setOpen] = useState(open);
  useEffect(() => void (open && setOpen(true)), [open]);
  return (
    <Accordion collapsible openItems={isOpen ? [title] : []} onToggle={() => setOpen(!isOpen)}>
      <AccordionItem value={title}>
        <AccordionHeader className={styles.fold}>{title}</AccordionHeader>
        {/* While a panel slides open, its controls move from under the pointer and lose clicks. */}
        <AccordionPanel className={styles.panel} collapseMotion={null}>
          {children}
        </AccordionPanel>
      </AccordionItem>
    </Accordion>
  );
}

interface StepProps {
  number: number;
  title: string;
  /** Takes the focus, so that the keyboard and a screen reader start at the top of a new step. */
  focus: boolean;
  message: Message | undefined;
  buttons: ReactNode;
  children: ReactNode;
}

export function Step({ number, title, focus, message, buttons, children }: StepProps): ReactElement {
  const styles = useStyles();
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => void (focus && heading.current?.focus()), [focus]);
  return (
    <>
      <div className={styles.body}>
        <div>
          <p className={styles.quiet}>Step {number} of 3</p>
          <Text as="h1" size={400} weight="semibold" block tabIndex={-1} ref={heading} className={styles.heading}>
            {title}
          </Text>
        </div>
        {children}
      </div>
      <div className={styles.footer}>
        {message && <Notice intent={message.intent}>{message.text}</Notice>}
        <div className={styles.buttons}>{buttons}</div>
      </div>
    </>
  );
}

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
