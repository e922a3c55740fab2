const MESSAGES: Record<string, string> = {
  InvalidOperationInCellEditMode: "Excel is editing a cell. Press Enter or Esc in the sheet, and try again.",
  AccessDenied:
    "The sheet or the workbook is protected, or read-only. Unprotect it on the Review tab, or work in a copy.",
  InvalidSelection: "Select one block of cells in a sheet, and try again.",
  ItemNotFound: "That sheet no longer exists. Click in your table, and choose Use selection.",
};

/** `Excel.run`, with Excel's errors put in the user's words. */
export async function run<T>(batch: (context: Excel.RequestContext) => Promise<T>): Promise<T> {
  try {
    return await Excel.run(batch);
  } catch (error) {
    const { code, message } = error as { code?: string; message?: string };
    if (!code) throw error;
    throw new Error(MESSAGES[code] ?? `Excel could not do this: ${message}`, { cause: error });
  }
}
