// What the result step does with a study: writing, refreshing and copying its report.
import { useEffect, useState } from "react";
import { inspectReport } from "../../report/sheet/inspect";
import { sharedEngine } from "../../runtime/shared-engine";
import { runStudy } from "../../studies/run-study";
import type { Study } from "../../studies/study";
import { type Commission, writeLiveReport, writeValuesReport } from "../write-report";
import { useHost } from "./host";
import type { Message } from "./notice";
import type { Wizard } from "./use-wizard";

export interface ReportActions {
  /** The report's own check says that its data have changed. */
  isStale: boolean;
  /** The last live report failed, so one of values is offered. */
  failed: boolean;
  write(study: Study): void;
  refresh(study: Study | undefined): void;
  writeValues(study: Study): void;
}

const ASK_EVERY_MS = 1500;

function useStaleness({ report, busy }: Wizard): boolean {
  const { workbook } = useHost();
  const [isStale, setStale] = useState(false);
  useEffect(() => {
    setStale(false);
    if (!report || busy) return undefined;
    let [timer, stopped] = [0, false];
    const ask = async (): Promise<void> => {
      // Excel cannot be asked while a cell is being edited, and the last answer stands until it can.
      const state = document.hidden ? undefined : await inspectReport(workbook, report).catch(() => undefined);
      if (stopped) return;
      if (state) setStale(state.current === false);
      timer = window.setTimeout(ask, ASK_EVERY_MS);
    };
    void ask();
    return () => {
      stopped = true;
      clearTimeout(timer);
    };
  }, [workbook, report, busy]);
  return isStale;
}

export function useReport(wizard: Wizard): ReportActions {
  const { workbook, format } = useHost();
  const [failed, setFailed] = useState(false);

  const writeLive = async (commission: Commission, inPlace: boolean): Promise<Message> => {
    try {
      const { report, annexes, readBack } = await writeLiveReport(commission, inPlace);
      await wizard.save({ ...commission.analysis, report, annexes });
      const fault = await readBack();
      setFailed(fault !== undefined);
      if (fault)
        return {
          intent: "error",
          text: `The report on the sheet "${report}" failed. ${fault} Or write its values only.`,
        };
      if (inPlace) return { intent: "success", text: `The report on the sheet "${report}" is up to date.` };
      return { intent: "success", text: `The report is on the sheet "${report}". It is live, and needs the add-in.` };
    } catch (error) {
      setFailed(true);
      throw error;
    }
  };

  return {
    isStale: useStaleness(wizard),
    failed,
    write: (study) =>
      wizard.act(async () => {
        await wizard.ensureFresh();
        return writeLive({ workbook, analysis: wizard, study, format }, false);
      }),
    refresh: (shown) =>
      wizard.act(async () => {
        const { analysis, changed, halt } = await wizard.catchUp();
        if (halt) return { intent: "warning", text: halt.text };
        const study = shown && !changed ? shown : await runStudy({ ...analysis, format }, { engine: sharedEngine() });
        return writeLive({ workbook, analysis, study, format }, true);
      }),
    writeValues: (study) =>
      wizard.act(async () => {
        await wizard.ensureFresh();
        const name = await writeValuesReport({ workbook, analysis: wizard, study, format });
        return { intent: "success", text: `The sheet "${name}" holds values only, and opens without the add-in.` };
      }),
  };
}
