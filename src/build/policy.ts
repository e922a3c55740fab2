// What the two pages may load. Nothing may connect anywhere, so no data can leave.

const OFFICE_JS = "https://appsforoffice.microsoft.com/lib/";

/** On the web, Office.js loads one more script of Microsoft's for itself. */
const MICROSOFT_AJAX = "https://ajax.aspnetcdn.com/ajax/3.5/MicrosoftAjax.js";

export function policyFor(page: "taskpane" | "preview"): string {
  const inExcel = page === "taskpane";
  return [
    "default-src 'none'",
    `script-src 'self'${inExcel ? ` ${OFFICE_JS} ${MICROSOFT_AJAX}` : ""}`,
    // Office.js asks in a frame of its own whether to trust a host that it does not know, and waits for the answer.
    ...(inExcel ? [`frame-src ${OFFICE_JS}`] : []),
    "worker-src 'self'",
    // Fluent and Univer write style rules at run time.
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data: blob:",
    "font-src 'self' data:",
    "connect-src 'none'",
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; ");
}
