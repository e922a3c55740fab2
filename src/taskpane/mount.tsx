import { FluentProvider, webDarkTheme, webLightTheme } from "@fluentui/react-components";
import { type ReactElement, useEffect, useMemo, useState } from "react";
import { type Root, createRoot } from "react-dom/client";
import { App } from "./components/app";
import { HostContext } from "./components/host";
import { formatter } from "../studies/numbers";
import type { Workbook } from "../report/workbook";

interface Props {
  workbook: Workbook;
  dark: boolean;
}

/** Windows' high-contrast mode needs no theme: the browser forces its colours, and Fluent follows them. */
function Pane({ workbook, dark }: Props): ReactElement {
  const [decimalSeparator, setDecimalSeparator] = useState<string>();
  useEffect(() => {
    // Excel cannot be asked while a cell is being edited.
    const ofBrowser = (): string => (1.5).toLocaleString().charAt(1);
    void workbook.decimalSeparator().catch(ofBrowser).then(setDecimalSeparator);
  }, [workbook]);
  const host = useMemo(
    () => (decimalSeparator ? { workbook, decimalSeparator, format: formatter(decimalSeparator) } : undefined),
    [workbook, decimalSeparator],
  );
  return (
    <FluentProvider
      theme={dark ? webDarkTheme : webLightTheme}
      style={{ height: "100%", colorScheme: dark ? "dark" : "light" }}
    >
      <HostContext.Provider value={host}>{host && <App />}</HostContext.Provider>
    </FluentProvider>
  );
}

export function mountPane(
  element: HTMLElement,
  workbook: Workbook,
  dark = matchMedia("(prefers-color-scheme: dark)").matches,
): Root {
  const root = createRoot(element);
  root.render(<Pane workbook={workbook} dark={dark} />);
  return root;
}
