// The wizard's state, and everything that it does to the workbook.
import { useEffect, useRef, useState } from "react";
import { detectLayout } from "../../tables/detect";
import { range } from "../../tables/area";
import type { Layout } from "../../tables/layout";
import { type Choices, DEFAULT_CHOICES } from "../../studies/choices";
import { restore, toStored } from "../saved-analysis";
import { examplePlan } from "../../report/example";
import { type SourceTable, fingerprintOf } from "../../studies/reading/source-table";
import { loadSelection, overlap, reload, withLayout } from "../load-table";
import { type Understanding, understand } from "../../studies/reading/understanding";
import { freeSheetName } from "../../report/workbook";
import { likeliestQuestion } from "../../studies/questions";
import type { SideTable } from "../../studies/formula-tree";
import { type SheetPlan, sheetsOf } from "../../report/sheet-plan";
import { loadSideTables } from "../side-tables";
import { useHost } from "./host";
import { type Message } from "./notice";
import { holdsBadNumber } from "./fields";

export type StepName = "data" | "question" | "result";

interface State {
  step: StepName;
  /** The user has moved between steps, so a new step may take the focus. */
  moved: boolean;
  table?: SourceTable;
  choices: Choices;
  report?: string;
  sideTables?: readonly SideTable[];
  date1904?: boolean;
}

export interface Wizard extends State {
  understanding: Understanding | undefined;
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
  startWithoutData(choices: Partial<Choices>): void;
  readAgain(): void;
  setLayout(layout: Layout): void;
  /** Reads the table again. If its cells have changed, returns to the first step and says so. */
  ensureFresh(): Promise<void>;
  save(report?: string): Promise<void>;
}

const CHANGED = "The table has changed since it was read. Check it, and go on.";

export function useWizard(): Wizard {
  const { workbook } = useHost();
  const [state, setState] = useState<State>({ step: "data", moved: false, choices: DEFAULT_CHOICES });
  const [message, setMessage] = useState<Message>();
  const [working, setWorking] = useState(1);
  const [understood, setUnderstood] = useState<{ key: string; understanding: Understanding }>();
  const storedIsNewer = useRef(false);
  const { table, choices } = state;
  const update = (changes: Partial<State>): void => setState((current) => ({ ...current, ...changes }));
  const showError = (error: unknown): void =>
    setMessage({ intent: "error", text: error instanceof Error ? error.message : String(error) });

  const act: Wizard["act"] = (work) => {
    setMessage(undefined);
    setWorking((count) => count + 1);
    work()
      .then((result) => result && setMessage(result), showError)
      .finally(() => setWorking((count) => count - 1));
  };

  const surroundings = async (found: SourceTable | undefined): Promise<Partial<State>> => ({
    sideTables: found ? await loadSideTables(workbook, found.place.sheet) : [],
    date1904: await workbook.date1904(),
  });

  const takeSelection = async (): Promise<void> => {
    const found = await loadSelection(workbook);
    const understanding = found && (await understand(found, DEFAULT_CHOICES));
    const around = await surroundings(found);
    const question = understanding?.datasets.length
      ? likeliestQuestion({ ...around, understanding, choices: DEFAULT_CHOICES })
      : DEFAULT_CHOICES.question;
    update({
      ...around,
      table: found,
      step: "data",
      report: undefined,
      choices: { ...DEFAULT_CHOICES, question },
    });
  };

  const open = async (): Promise<Message | void> => {
    const saved = restore(workbook.loadSettings());
    storedIsNewer.current = saved === "newer";
    const lost =
      typeof saved === "object" && saved.source && !(await workbook.sheetNames()).includes(saved.source.place.sheet);
    if (typeof saved !== "object" || lost) {
      await takeSelection();
      if (!saved) return undefined;
      const cause = lost
        ? "its sheet is gone or renamed"
        : saved === "newer"
          ? "a newer CensKit wrote it, and it is left as it is"
          : "it is damaged";
      return { intent: "warning", text: `The analysis saved in this workbook cannot be opened: ${cause}.` };
    }
    const found = saved.source && (await reload(workbook, saved.source));
    const changed = found && fingerprintOf(found.grid) !== saved.source?.fingerprint;
    update({
      ...(await surroundings(found)),
      table: found,
      choices: saved.choices,
      report: changed ? undefined : saved.report,
      step: changed ? "data" : "result",
    });
    if (changed)
      return {
        intent: "warning",
        text: "The table has changed since this analysis was saved. Check it; if rows were added, choose Use selection.",
      };
    return { intent: "info", text: "This analysis was saved in the workbook. For another, go back to the first step." };
  };

  const openExample: Wizard["openExample"] = (plan) =>
    act(async () => {
      const sheet = await freeSheetName(workbook, "CensKit example");
      for (const one of sheetsOf(plan(sheet)))
        await workbook.addSheet({ ...one, name: await freeSheetName(workbook, one.name) });
      await workbook.select({ sheet, area: range(0, 0) });
      await takeSelection();
    });

  /** The ribbon button, pressed in another table, means that table. */
  const followCursor = useRef(async (): Promise<void> => undefined);
  followCursor.current = async () => {
    if (state.step !== "data") return;
    const { sheet, area } = await workbook.selection();
    if (sheet !== table?.place.sheet || !overlap(area, table.place.area)) await takeSelection();
  };
  useEffect(() => {
    workbook.onShown?.(() => act(followCursor.current));
    act(open);
    setWorking((count) => count - 1);
  }, []);

  const { answers, lod, loq, countBelowLod, countBelowLoq, toUnit, omitProblems } = choices;
  const typed = { lod, loq, countBelowLod, countBelowLoq };
  const key = JSON.stringify([answers, holdsBadNumber(typed) ? "bad" : typed, toUnit, omitProblems]);
  useEffect(() => {
    if (!table) return undefined;
    let current = true;
    const usable = holdsBadNumber(typed) ? { ...choices, lod: undefined, loq: undefined } : choices;
    understand(table, usable).then((understanding) => current && setUnderstood({ key, understanding }), showError);
    return () => void (current = false);
  }, [table, key]);
  const understanding =
    table && understood?.understanding.source.grid === table.grid ? understood.understanding : undefined;

  return {
    ...state,
    understanding,
    busy: working > 0 || (table !== undefined && (understood?.key !== key || understanding?.source !== table)),
    message,
    act,
    choose: (changes) =>
      setState((current) => ({ ...current, report: undefined, choices: { ...current.choices, ...changes } })),
    goTo(step) {
      setMessage(undefined);
      update({ step, moved: true });
    },
    takeSelection: () => act(takeSelection),
    insertExample: () => openExample(examplePlan),
    openExample,
    startWithoutData: (changes) =>
      update({
        table: undefined,
        step: "question",
        moved: true,
        report: undefined,
        choices: { ...DEFAULT_CHOICES, ...changes },
      }),
    readAgain: () => act(async () => table && update({ table: await reload(workbook, table), report: undefined })),
    setLayout: (layout) =>
      act(async () => {
        if (!table) return;
        const whole = layout.headerRow === table.layout.headerRow ? layout : detectLayout(table.grid, layout.headerRow);
        const choicesNow = { ...choices, dataset: 0, filters: {}, groupColumn: undefined, otherDataset: undefined };
        update({ table: await withLayout(workbook, table, whole), report: undefined, choices: choicesNow });
      }),
    async ensureFresh() {
      const fresh = table && (await reload(workbook, table));
      if (!table || !fresh || fingerprintOf(fresh.grid) === fingerprintOf(table.grid)) return;
      update({ table: fresh, step: "data", moved: true, report: undefined });
      throw new Error(CHANGED);
    },
    async save(report = state.report) {
      update({ report });
      if (storedIsNewer.current) return;
      const source = table && { place: table.place, layout: table.layout, fingerprint: fingerprintOf(table.grid) };
      await workbook.saveSettings(toStored({ source, choices, report }));
    },
  };
}
