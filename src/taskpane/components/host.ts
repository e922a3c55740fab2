import { createContext, useContext } from "react";
import type { Format } from "../../studies/numbers";
import type { Workbook } from "../../report/workbook";

export interface Host {
  workbook: Workbook;
  decimalSeparator: string;
  format: Format;
}

export const HostContext = createContext<Host | undefined>(undefined);

export function useHost(): Host {
  return useContext(HostContext) as Host;
}
