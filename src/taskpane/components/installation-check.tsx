import { Button, Spinner, Subtitle2, Textarea } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import { checkText, checkWorkbook, outcomeOf } from "../../report/installation/check";
import type { Workbook } from "../../report/workbook";
import { tryWorker } from "../../runtime/shared-engine";
import { useHost } from "./host";
import { type Message, Notice } from "./notice";
import { useStyles } from "./styles";

async function check(workbook: Workbook, decimalSeparator: string): Promise<{ text: string; passed: boolean }> {
  const excel = typeof Office === "undefined" ? undefined : Office.context;
  const outcomes = [
    ...(await checkWorkbook(workbook, excel !== undefined)),
    await outcomeOf("A worker calculates", tryWorker),
  ];
  const text = checkText(outcomes, [
    `CensKit ${BUILD.version}, build ${BUILD.id}`,
    excel
      ? `Excel ${excel.diagnostics?.version} on ${excel.diagnostics?.platform}, ${excel.displayLanguage}`
      : "Preview",
    `Decimal mark "${decimalSeparator}"`,
    navigator.userAgent,
  ]);
  return { text, passed: outcomes.every(({ failure }) => failure === undefined) };
}

export function InstallationCheck(): ReactElement {
  const styles = useStyles();
  const { workbook, decimalSeparator } = useHost();
  const [busy, setBusy] = useState(false);
  const [text, setText] = useState("");
  const [message, setMessage] = useState<Message>();
  const start = async (): Promise<void> => {
    setBusy(true);
    setMessage(undefined);
    try {
      const found = await check(workbook, decimalSeparator);
      setText(found.text);
      setMessage(
        found.passed
          ? { intent: "success", text: "Every check passed." }
          : { intent: "error", text: "Some checks failed. Do not rely on reports here until they pass." },
      );
    } catch (error) {
      setMessage({ intent: "error", text: (error as Error).message });
    }
    setBusy(false);
  };
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(text);
      setMessage({ intent: "success", text: "Copied." });
    } catch {
      setMessage({ intent: "info", text: "The pane may not use the clipboard here. Select the text, and copy it." });
    }
  };
  return (
    <div className={styles.body}>
      <Subtitle2 as="h1" className={styles.heading}>
        Installation
      </Subtitle2>
      <p className={styles.text}>
        The check tries the formulas, a chart and a worker on a scratch sheet, and then removes that sheet. It reads
        none of your data.
      </p>
      <div className={styles.row}>
        <Button appearance="primary" disabledFocusable={busy} onClick={start}>
          Check this installation
        </Button>
        {text && !busy && <Button onClick={copy}>Copy</Button>}
      </div>
      {busy && <Spinner size="small" label="Checking" />}
      {message && <Notice intent={message.intent}>{message.text}</Notice>}
      {text && !busy && (
        <Textarea
          aria-label="Result of the check"
          readOnly
          size="small"
          rows={24}
          textarea={{ style: { maxHeight: "none" } }}
          value={text}
        />
      )}
    </div>
  );
}
