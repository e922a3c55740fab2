import { Text } from "@fluentui/react-components";
import { type ReactElement, type ReactNode, useEffect, useRef } from "react";
import { type Message, Notice } from "./notice";
import { useStyles } from "./styles";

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
