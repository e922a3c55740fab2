import { Button } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { reportPage } from "../../report/html/page";
import type { Study } from "../../studies/study";
import { addressOf } from "../../tables/area";
import { download } from "../download";
import { useHost } from "./host";
import type { Message } from "./notice";
import type { Wizard } from "./use-wizard";

const INSTEAD =
  "choose Write report, and save its sheets as PDF from Excel's File menu. The command censkit report writes this same page from the saved workbook.";

/** The web view of Excel for Mac and iPad ignores a download, and gives no sign of it. */
function cannotDownload(): boolean {
  return typeof Office !== "undefined" && ["Mac", "iOS"].includes(String(Office.context?.platform));
}

function fileNameOf(title: string): string {
  const plain = title.replace(/[\\/:*?"<>|\p{C}\s]+/gu, " ").trim();
  return `${[...plain].slice(0, 100).join("")}.html`;
}

export function DownloadReport({ study, wizard }: { study: Study; wizard: Wizard }): ReactElement {
  const { format } = useHost();
  const save = async (): Promise<Message> => {
    if (cannotDownload())
      return { intent: "warning", text: `Excel for Mac and iPad lets no add-in download a file. Instead, ${INSTEAD}` };
    await wizard.ensureFresh();
    const place = wizard.table?.place;
    const source = place && `sheet ${place.sheet}, ${addressOf(place.area)}`;
    const page = reportPage({ study, situation: wizard, source, date: new Date(), format, document });
    download(new Blob([page], { type: "text/html" }), fileNameOf(study.title));
    const fallback = typeof Office === "undefined" ? "" : ` If no file came, ${INSTEAD}`;
    return { intent: "success", text: `Open the downloaded page in a browser, and print it for a PDF.${fallback}` };
  };
  return (
    <Button disabledFocusable={wizard.busy} onClick={() => wizard.act(save)}>
      Download report
    </Button>
  );
}
