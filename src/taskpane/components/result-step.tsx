import { Button, Field, ProgressBar, Text } from "@fluentui/react-components";
import { type ReactElement, useEffect, useState } from "react";
import { sharedEngine } from "../../runtime/shared-engine";
import { pictureOf } from "../picture";
import { buildReport } from "../../report/sheet/build";
import { copyForSharing } from "../../report/sheet/share";
import { softwareSentence } from "../../studies/methods-text";
import { runStudy } from "../../studies/run-study";
import type { Study } from "../../studies/study";
import { type SheetPlan } from "../../report/sheet-plan";
import { freeSheetName } from "../../report/workbook";
import { BlockView } from "./block-view";
import { ChartView } from "./chart-view";
import { DownloadReport } from "./download-report";
import { useHost } from "./host";
import { Fold } from "./fold";
import { Notice } from "./notice";
import { Step } from "./step";
import { useStyles } from "./styles";
import type { Wizard } from "./use-wizard";

/** Leaving the step cancels the work. */
function useStudy({ table, understanding, choices, sideTables, date1904 }: Wizard): {
  outcome: Study | Error | undefined;
  progress: number;
} {
  const { format } = useHost();
  const [outcome, setOutcome] = useState<Study | Error>();
  const [progress, onProgress] = useState(0);
  useEffect(() => {
    if (table && !understanding) return undefined;
    const controller = new AbortController();
    const settle = (result: Study | Error): void => void (controller.signal.aborted || setOutcome(result));
    runStudy(
      { understanding, choices, sideTables, date1904, format },
      { engine: sharedEngine(), signal: controller.signal, onProgress },
    ).then(settle, settle);
    return () => controller.abort();
  }, [table, understanding, choices, sideTables, date1904, format]);
  return { outcome, progress };
}

function Findings({ study, methods }: { study: Study; methods: string }): ReactElement {
  const styles = useStyles();
  const [lead, ...rest] = study.reading;
  const blocks = (purpose: string): ReactElement[] =>
    study.blocks.flatMap((block, i) => (block.purpose === purpose ? [<BlockView key={i} block={block} />] : []));
  return (
    <>
      <div className={styles.card} role="status">
        <Text weight="semibold">{lead}</Text>
        {rest.map((text) => (
          <Text key={text}>{text}</Text>
        ))}
      </div>
      {study.cautions.map((text) => (
        <Notice key={text} intent="warning">
          {text}
        </Notice>
      ))}
      <p className={styles.quiet}>{study.subject}</p>
      {study.charts.slice(0, 1).map((chart) => (
        <ChartView key={chart.kind} chart={chart} />
      ))}
      {blocks("answer")}
      {blocks("check")}
      {study.charts.slice(1).map((chart) => (
        <ChartView key={chart.kind} chart={chart} />
      ))}
      <Fold title="Methods">
        <p className={styles.text}>{methods}</p>
      </Fold>
    </>
  );
}

export function ResultStep({ wizard }: { wizard: Wizard }): ReactElement {
  const { workbook, format } = useHost();
  const { outcome, progress } = useStudy(wizard);
  const study = outcome instanceof Error ? undefined : outcome;
  const { choices, table, report, busy } = wizard;

  const planOf = async (found: Study, name: string): Promise<SheetPlan> => {
    await wizard.ensureFresh();
    const pictures = await Promise.all(found.charts.map((chart) => pictureOf(chart, format)));
    return buildReport({
      name,
      study: found,
      choices,
      source: table?.place,
      preparation: wizard.understanding?.preparation,
      pictures,
      date: new Date(),
      hasHstack: workbook.hasHstack,
    });
  };
  const write = (found: Study): void =>
    wizard.act(async () => {
      const name = await freeSheetName(workbook, "CensKit report");
      await workbook.addSheet(await planOf(found, name));
      await wizard.save(name);
      return {
        intent: "success",
        text: `The report is on the sheet "${name}". It is live and needs the add-in; for others, use Copy for sharing.`,
      };
    });
  const share = (found: Study, live: string): void =>
    wizard.act(async () => {
      const name = await copyForSharing(workbook, await planOf(found, live));
      return { intent: "success", text: `The sheet "${name}" holds values only, and opens without the add-in.` };
    });

  const buttons = (
    <>
      <Button style={{ minWidth: 0 }} onClick={() => wizard.goTo("question")}>
        {outcome ? "Back" : "Cancel"}
      </Button>
      {study && (
        <Button appearance={report ? "secondary" : "primary"} disabledFocusable={busy} onClick={() => write(study)}>
          Write report
        </Button>
      )}
      {study && <DownloadReport study={study} wizard={wizard} />}
      {study && report && (
        <Button
          appearance="primary"
          style={{ flexBasis: "100%" }}
          disabledFocusable={busy}
          onClick={() => share(study, report)}
        >
          Copy for sharing
        </Button>
      )}
    </>
  );
  return (
    <Step number={3} title={study?.title ?? "Result"} focus={wizard.moved} message={wizard.message} buttons={buttons}>
      {!outcome && (
        <Field validationState="none" validationMessage="Calculating on this computer…">
          <ProgressBar aria-label="Progress" value={progress} thickness="large" />
        </Field>
      )}
      {outcome instanceof Error && <Notice intent="error">{outcome.message}</Notice>}
      {study && <Findings study={study} methods={`${study.methods} ${softwareSentence(choices)}`} />}
    </Step>
  );
}
