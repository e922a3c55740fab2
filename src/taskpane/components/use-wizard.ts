// The wizard's state, and everything that it does to the workbook.
import { useEffect, useRef, useState } from "react";
import { examplePlan } from "../../report/example";
import { type SheetPlan, sheetsOf } from "../../report/sheet-plan";
import { freeSheetName } from "../../report/workbook";
import { type Choices, DEFAULT_CHOICES } from "../../studies/choices";
import { range } from "../../tables/area";
import { detectLayoutPaced } from "../../tables/detect";
import type { Layout } from "../../tables/layout";
import {
  type Analysis,
  NO_ANALYSIS,
  type Resumed,
  presentReports,
  resume,
  startAnalysis,
  toSaved,
  understandAhead,
} from "../analysis";
import { headingsOf } from "../follow-table";
import { overlap, withLayout } from "../load-table";
import { type SavedAnalysis, restore, toStored } from "../saved-analysis";
import { holdsBadNumber } from "./fields";
import { useHost } from "./host";
import { type Message } from "./notice";

export type StepName = "data" | "question" | "result";

interface State extends Analysis {
  step: StepName;
  /** The user has moved between steps, so a new step may take the focus. */
  moved: boolean;
  /** The choices from which the understanding was made. */
  understoodWith?: string;
  /** The workbook's live reports. */
  reports: SavedAnalysis[];
}

export interface Wizard extends State {
  /** The understanding does not yet reflect the last change, or the workbook is at work. */
  busy: boolean;
  message: Message | undefined;
  /** Shows the message that `work` returns, or its error. */
  act(work: () => Promise<Message | void>): void;
  choose(changes: Partial<Choices>): void;
  goTo(step: StepName): void;
  takeSelection(): void;
  insertExample(): void;
  /** `plan` makes an example's sheet, with any further sheets as its annexes. */
  openExample(plan: (name: string) => SheetPlan): void;
  openReport(report: SavedAnalysis): void;
  startWithoutData(choices: Partial<Choices>): void;
  readAgain(): void;
  setLayout(layout: Layout): void;
  /** Reads the table again, with any added rows. Where the change needs the user, goes to the step for it. */
  catchUp(): Promise<Resumed>;
  /** Catches up, and rejects with a message if anything had changed. */
  ensureFresh(): Promise<void>;
  /** Stores the analysis in the workbook. `written` is one whose report was just written. */
  save(written?: Analysis): Promise<void>;
}

const CHANGED = "The table has changed, and was read again. Check what is shown now, and go on.";

/** The choices that bear on how a table is read. */
function readingKey({ answers, lod, loq, countBelowLod, countBelowLoq, toUnit, omitProblems }: Choices): string {
  const typed = { lod, loq, countBelowLod, countBelowLoq };
  return JSON.stringify([answers, holdsBadNumber(typed) ? "bad" : typed, toUnit, omitProblems]);
}

export function useWizard(): Wizard {
  const { workbook } = useHost();
  const [state, setState] = useState<State>({ ...NO_ANALYSIS, step: "data", moved: false, reports: [] });
  const [message, setMessage] = useState<Message>();
  const [working, setWorking] = useState(1);
  const storedIsNewer = useRef(false);
  const { table, footing, choices, reports } = state;
  const update = (changes: Partial<State>): void => setState((current) => ({ ...current, ...changes }));
  const adopt = (analysis: Analysis, changes?: Partial<State>): void =>
    update({ ...analysis, understoodWith: readingKey(analysis.choices), ...changes });
  const showError = (error: unknown): void =>
    setMessage({ intent: "error", text: error instanceof Error ? error.message : String(error) });

  const act: Wizard["act"] = (work) => {
    setMessage(undefined);
    setWorking((count) => count + 1);
    work()
      .then((result) => result && setMessage(result), showError)
      .finally(() => setWorking((count) => count - 1));
  };

  const startAfresh = async (): Promise<void> => adopt(await startAnalysis(workbook), { step: "data" });

  const reopen = async (saved: SavedAnalysis): Promise<Message> => {
    const { analysis, changed, halt } = await resume(workbook, saved);
    adopt(analysis, { step: halt?.step ?? "result" });
    if (halt) return { intent: "warning", text: halt.text };
    if (changed)
      return { intent: "info", text: "The table has changed since this analysis was saved. These results are new." };
    if (saved.source && !saved.source.footing && !analysis.footing?.openBelow)
      return {
        intent: "warning",
        text: "Rows stand under the table that was saved. To take them in, go back and choose Use selection.",
      };
    return { intent: "info", text: "This analysis was saved in the workbook. For another, go back." };
  };

  /** With sheets that were renamed found again, and those that were deleted forgotten. */
  const located = async (known: readonly SavedAnalysis[]): Promise<(saved: SavedAnalysis) => SavedAnalysis> => {
    const names = await presentReports(workbook, known);
    return (saved) => ({ ...saved, report: saved.report && names.get(saved.report) });
  };

  const reportAtCursor = async (known: readonly SavedAnalysis[]): Promise<SavedAnalysis | undefined> => {
    const { sheet } = await workbook.selection();
    return known.find(({ report, annexes }) => report === sheet || annexes?.includes(sheet));
  };

  const takeSelection = async (): Promise<Message | void> => {
    const saved = await reportAtCursor(reports);
    return saved ? reopen(saved) : startAfresh();
  };

  const open = async (): Promise<Message | void> => {
    const stored = restore(workbook.loadSettings());
    storedIsNewer.current = stored === "newer";
    const cannotOpen = async (cause: string): Promise<Message> => {
      await startAfresh();
      return { intent: "warning", text: `The analysis saved in this workbook cannot be opened. ${cause}` };
    };
    if (stored === "newer") return cannotOpen("It is left as it is, since a newer CensKit wrote it.");
    if (stored === "damaged") return cannotOpen("It is damaged.");
    const locate = await located(stored.reports);
    const present = stored.reports.map(locate).filter(({ report }) => report);
    update({ reports: present });
    const saved = (await reportAtCursor(present)) ?? (stored.current && locate(stored.current));
    return saved ? reopen(saved).catch((error: Error) => cannotOpen(error.message)) : startAfresh();
  };

  const openExample: Wizard["openExample"] = (plan) =>
    act(async () => {
      const sheet = await freeSheetName(workbook, "CensKit example");
      for (const one of sheetsOf(plan(sheet)))
        await workbook.addSheet({ ...one, name: await freeSheetName(workbook, one.name) });
      await workbook.select({ sheet, area: range(0, 0) });
      await startAfresh();
    });

  /** The ribbon button, pressed in another table or report, means that one. */
  const followCursor = useRef(async (): Promise<Message | void> => undefined);
  followCursor.current = async () => {
    const saved = await reportAtCursor(reports);
    if (saved) return saved.report === state.report ? undefined : reopen(saved);
    if (state.step !== "data") return undefined;
    const { sheet, area } = await workbook.selection();
    return sheet !== table?.place.sheet || !overlap(area, table.place.area) ? startAfresh() : undefined;
  };
  useEffect(() => {
    workbook.onShown?.(() => act(followCursor.current));
    act(open);
    setWorking((count) => count - 1);
  }, []);

  const key = readingKey(choices);
  const isUnderstood = !table || (state.understoodWith === key && state.understanding?.source === table);
  useEffect(() => {
    if (!table || isUnderstood) return undefined;
    let current = true;
    const { lod, loq, countBelowLod, countBelowLoq } = choices;
    const isBad = holdsBadNumber({ lod, loq, countBelowLod, countBelowLoq });
    understandAhead(table, isBad ? { ...choices, lod: undefined, loq: undefined } : choices).then(
      (understanding) => current && update({ understanding, understoodWith: key }),
      showError,
    );
    return () => void (current = false);
  }, [table, key]);

  const catchUp: Wizard["catchUp"] = async () => {
    const locate = await located(reports);
    const { table: read, understanding, sideTables, date1904, annexes } = state;
    const saved = locate(toSaved(state));
    const known = { table: read, footing, understanding, sideTables, date1904, choices, annexes, report: saved.report };
    const resumed = await resume(workbook, saved, known);
    // A later step never draws the user on from an earlier one.
    const step = state.step === "data" ? undefined : resumed.halt?.step;
    update({ report: saved.report, reports: reports.map(locate).filter(({ report }) => report) });
    if (resumed.changed) adopt(resumed.analysis, step && { step, moved: true });
    return resumed;
  };

  return {
    ...state,
    busy: working > 0 || !isUnderstood,
    message,
    act,
    // How the table is read may be corrected for the same report. Another question, sample or limit makes another.
    choose: (changes) =>
      setState((current) => ({
        ...current,
        ...(current.step !== "data" && { report: undefined, annexes: undefined }),
        choices: { ...current.choices, ...changes },
      })),
    goTo(step) {
      setMessage(undefined);
      update({ step, moved: true });
    },
    takeSelection: () => act(takeSelection),
    insertExample: () => openExample(examplePlan),
    openExample,
    openReport: (saved) =>
      act(async () => {
        const present = (await located(reports))(saved);
        if (present.report) await workbook.select({ sheet: present.report, area: range(0, 0) });
        return reopen(present);
      }),
    startWithoutData: (changes) =>
      adopt({ ...NO_ANALYSIS, choices: { ...DEFAULT_CHOICES, ...changes } }, { step: "question", moved: true }),
    readAgain: () => act(async () => void (await catchUp())),
    setLayout: (layout) =>
      act(async () => {
        if (!table || !footing) return;
        const isSameHeader = layout.headerRow === table.layout.headerRow;
        const changed = await withLayout(
          workbook,
          table,
          isSameHeader ? layout : await detectLayoutPaced(table.grid, layout.headerRow),
        );
        update({
          table: changed,
          footing: isSameHeader
            ? footing
            : { ...footing, headings: headingsOf(changed), detected: changed.layout.roles },
          report: undefined,
          annexes: undefined,
          choices: { ...choices, dataset: 0, filters: {}, groupColumn: undefined, otherDataset: undefined },
        });
      }),
    catchUp,
    async ensureFresh() {
      const { changed, halt } = await catchUp();
      if (changed) throw new Error(halt?.text ?? CHANGED);
    },
    async save(written) {
      const current = toSaved(written ?? state);
      const all = reports.map(await located(reports)).filter(({ report }) => report);
      const at = written ? all.findIndex(({ report }) => report === written.report) : -1;
      if (written) all[at < 0 ? all.length : at] = current;
      update({ reports: all, ...(written && { report: written.report, annexes: written.annexes }) });
      if (!storedIsNewer.current) await workbook.saveSettings(toStored({ current, reports: all }));
    },
  };
}
