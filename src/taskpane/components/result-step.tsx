import { Button, Field, ProgressBar } from "@fluentui/react-components";
import { type ReactElement, useEffect, useMemo, useState } from "react";
import { sharedEngine } from "../../runtime/shared-engine";
import { softwareSentence } from "../../studies/methods-text";
import { fingerprintOf } from "../../studies/reading/source-table";
import { runStudy } from "../../studies/run-study";
import type { Study } from "../../studies/study";
import { DownloadReport } from "./download-report";
import { Findings } from "./findings";
import { useHost } from "./host";
import { Notice } from "./notice";
import { SavedReports } from "./saved-reports";
import { Step } from "./step";
import { useReport } from "./use-report";
import type { Wizard } from "./use-wizard";

/** Leaving the step cancels the work. A study is never shown beside other inputs than its own. */
function useStudy(wizard: Wizard): { outcome: Study | Error | undefined; progress: number } {
  const { format } = useHost();
  const { understanding, choices, sideTables, date1904 } = wizard;
  const inputs = useMemo(
    () => ({ understanding, choices, sideTables, date1904, format }),
    [understanding, choices, sideTables, date1904, format],
  );
  const [settled, setSettled] = useState<{ inputs: object; outcome: Study | Error }>();
  const [progress, onProgress] = useState(0);
  useEffect(() => {
    const controller = new AbortController();
    const settle = (outcome: Study | Error): void =>
      void (controller.signal.aborted || setSettled({ inputs, outcome }));
    runStudy(inputs, { engine: sharedEngine(), signal: controller.signal, onProgress }).then(settle, settle);
    return () => controller.abort();
  }, [inputs]);
  return { outcome: settled?.inputs === inputs ? settled.outcome : undefined, progress };
}

export function ResultStep({ wizard }: { wizard: Wizard }): ReactElement {
  const { outcome, progress } = useStudy(wizard);
  const { isStale, failed, write, refresh, writeValues } = useReport(wizard);
  const study = outcome instanceof Error ? undefined : outcome;
  const { choices, table, report, reports, busy } = wizard;
  const reported = reports.find((saved) => saved.report === report)?.source?.fingerprint;
  const showsOldData = useMemo(
    () => isStale && table && fingerprintOf(table.grid) === reported,
    [isStale, table, reported],
  );

  const buttons = (
    <>
      <Button style={{ minWidth: 0 }} onClick={() => wizard.goTo("question")}>
        {outcome ? "Back" : "Cancel"}
      </Button>
      {study && !report && (
        <Button appearance="primary" disabledFocusable={busy} onClick={() => write(study)}>
          Write report
        </Button>
      )}
      {report && (
        <Button appearance="primary" disabledFocusable={busy || !outcome} onClick={() => refresh(study)}>
          Refresh report
        </Button>
      )}
      {study && (report || failed) && (
        <Button disabledFocusable={busy} onClick={() => writeValues(study)}>
          {failed ? "Write values only" : "Copy for sharing"}
        </Button>
      )}
      {study && <DownloadReport study={study} wizard={wizard} />}
    </>
  );
  const message = isStale && wizard.message?.intent === "success" ? undefined : wizard.message;
  return (
    <Step number={3} title={study?.title ?? "Result"} focus={wizard.moved} message={message} buttons={buttons}>
      {isStale && (
        <Notice intent="warning">
          The data have changed, so the report &quot;{report}&quot; is out of date. Choose Refresh report.
        </Notice>
      )}
      {!outcome && (
        <Field validationState="none" validationMessage="Calculating on this computer…">
          <ProgressBar aria-label="Progress" value={progress} thickness="large" />
        </Field>
      )}
      {outcome instanceof Error && <Notice intent="error">{outcome.message}</Notice>}
      {study && !showsOldData && <Findings study={study} methods={`${study.methods} ${softwareSentence(choices)}`} />}
      <SavedReports wizard={wizard} />
    </Step>
  );
}
