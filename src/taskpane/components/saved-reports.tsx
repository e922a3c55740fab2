import { Link } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { Fold } from "./fold";
import { useStyles } from "./styles";
import type { Wizard } from "./use-wizard";

/** The workbook's live reports, each of which opens its analysis. */
export function SavedReports({ wizard }: { wizard: Wizard }): ReactElement | null {
  const styles = useStyles();
  const { reports, report, step } = wizard;
  if (reports.every((saved) => step === "result" && saved.report === report)) return null;
  return (
    <Fold title="Reports in this workbook">
      <ul className={styles.list}>
        {reports.map((saved) => (
          <li key={saved.report}>
            <Link onClick={() => wizard.openReport(saved)}>{saved.report}</Link>
          </li>
        ))}
      </ul>
    </Fold>
  );
}
