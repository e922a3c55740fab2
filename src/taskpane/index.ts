import { ExcelWorkbook } from "./excel/workbook";
import { mountPane } from "./mount";

/** Undefined where Excel does not tell its theme, and then the system's applies. */
function officeIsDark(): boolean | undefined {
  try {
    return parseInt(Office.context.officeTheme.bodyBackgroundColor.slice(3, 5), 16) < 128;
  } catch {
    // Where the host has no theme, the property is missing or its getter throws.
    return undefined;
  }
}

const element = document.getElementById("pane") as HTMLElement;

/** The page also loads unseen, to compute formulas. It reads no cells until someone looks at it. */
function whenShown(start: () => void): void {
  const observer = new ResizeObserver(() => {
    if (element.clientWidth === 0) return;
    observer.disconnect();
    start();
  });
  observer.observe(element);
}

if (typeof Office === "undefined") {
  element.textContent = "Office.js did not load. Check the connection, and open the pane again.";
} else {
  void Office.onReady().then(({ host }) => {
    if (host === Office.HostType.Excel) whenShown(() => mountPane(element, new ExcelWorkbook(), officeIsDark()));
    else element.textContent = "This page runs inside Excel. To try CensKit in a browser, open preview.html.";
  });
}
