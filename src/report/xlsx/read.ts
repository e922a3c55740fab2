// A workbook that was saved with the add-in, read whole: formulas, styles, pictures and the wizard's choices.
import type { Unzipped } from "fflate";
import { ADD_IN_ID, SETTINGS_NAME } from "./add-in-parts";
import type { StoredBook, StoredSheet } from "./book";
import { typedFormula } from "./formulas";
import { BeyondThePreview, areaOf, readSheet, textIn } from "./read-sheet";
import { readStyles } from "./read-styles";
import { type Element, child, isOn, partOf, relationsOf } from "./xml";

const WORKBOOK = "xl/workbook.xml";

function ourExtension(parts: Unzipped): Element | undefined {
  return Object.keys(parts)
    .filter((path) => /^xl\/webextensions\/[^/]+\.xml$/.test(path))
    .map((path) => partOf(parts, path))
    .find((part) => child(part, "reference").attributes.id?.toLowerCase() === ADD_IN_ID);
}

function settingsIn(extension: Element): unknown {
  const property = child(extension, "properties").children.find(({ attributes }) => attributes.name === SETTINGS_NAME);
  const text = property?.attributes.value;
  try {
    return text && JSON.parse(text);
  } catch {
    // The wizard reports damaged settings, and the sheets still open.
    return text;
  }
}

/** A sheet's print area and repeated rows are stored as names. */
function withPrintNames(sheet: StoredSheet, names: StoredBook["names"]): StoredSheet {
  const [area, titles] = ["_xlnm.Print_Area", "_xlnm.Print_Titles"].map((wanted) => {
    const found = names.find(({ name }) => name === wanted);
    return found && areaOf(found.formula.replace(/^.*!/s, ""));
  });
  if (!sheet.print || !area || area.right < 0) return { ...sheet, print: undefined };
  const repeated = titles && titles.top >= 0 ? { top: titles.top, bottom: titles.bottom } : undefined;
  return {
    ...sheet,
    print: { ...sheet.print, columns: area.right + 1, rows: area.bottom + 1 || undefined, titles: repeated },
  };
}

/** Undefined for a file that was not saved with the add-in. `functions` are the names of its functions. */
export function readBook(parts: Unzipped, functions: string[]): StoredBook | undefined {
  const extension = ourExtension(parts);
  if (!extension) return undefined;
  const workbook = partOf(parts, WORKBOOK);
  const uses = (folder: string): boolean => Object.keys(parts).some((path) => path.startsWith(`xl/${folder}/`));
  if (isOn(child(workbook, "workbookPr").attributes.date1904)) throw new BeyondThePreview("dates counted from 1904");
  if (uses("tables")) throw new BeyondThePreview("Excel Tables");
  if (uses("externalLinks")) throw new BeyondThePreview("links to other workbooks");

  const names = child(workbook, "definedNames").children.map(({ attributes: { name = "", localSheetId }, text }) => ({
    name,
    formula: typedFormula(text, functions),
    sheet: localSheetId === undefined ? undefined : Number(localSheetId),
  }));
  const shared = {
    parts,
    functions,
    strings: partOf(parts, "xl/sharedStrings.xml").children.map(textIn),
    styles: readStyles(partOf(parts, "xl/styles.xml")),
  };
  const relations = relationsOf(parts, WORKBOOK);
  const sheets = child(workbook, "sheets").children.map(({ attributes: { name = "", id, state = "visible" } }, i) => {
    const path = relations.get(id);
    if (!path || !parts[path]) throw new Error(`The sheet "${name}" is missing from the file.`);
    const own = names.filter(({ sheet }) => sheet === i);
    return withPrintNames({ ...readSheet(name, path, shared), hidden: state !== "visible" }, own);
  });
  return {
    sheets,
    activeSheet: Number(child(workbook, "bookViews", "workbookView").attributes.activeTab ?? 0),
    names: names.filter(({ name }) => !name.startsWith("_xl")),
    addIn: {
      store: child(extension, "reference").attributes.store === "developer" ? "sideloaded" : "central",
      functions,
      settings: settingsIn(extension),
    },
  };
}
