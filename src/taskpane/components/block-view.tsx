import { Text } from "@fluentui/react-components";
import type { ReactElement } from "react";
import type { Table } from "../../cells/cell";
import type { Block } from "../../studies/study";
import { useHost } from "./host";
import { useStyles } from "./styles";

const ROWS_SHOWN = 100;
const REASONS_SHOWN = 3;

/** The pane is narrow, so these are left to the report. */
const LEFT_TO_THE_REPORT = new Set(
  "Note|Std. error|Log-likelihood|BIC|df|% censored|Smallest detect|Largest detect|MSE".split("|"),
);

function TableView({ title, table }: { title: string; table: Table }): ReactElement {
  const styles = useStyles();
  const { format } = useHost();
  const [header, ...all] = table;
  const isUnanswered = (row: Table[number]): boolean => row.slice(1, -1).every((cell) => cell === "");
  const rows = all.length > ROWS_SHOWN ? all.filter((row) => !isUnanswered(row)).slice(0, ROWS_SHOWN) : all;
  const columns = [...header.keys()].filter(
    (j) => j === 0 || (!LEFT_TO_THE_REPORT.has(String(header[j])) && rows.some((row) => row[j] !== "")),
  );
  const isSummary = header.includes("n");
  const keys = Math.max(1, header.indexOf("n"));
  const unanswered = all.filter(isUnanswered);
  return (
    <>
      <div className={styles.scroller} role="group" aria-label={title} tabIndex={0}>
        <table className={styles.table}>
          <thead>
            <tr>
              {columns.map((j) => (
                <th key={j} scope="col" className={j < keys ? styles.label : styles.figures}>
                  {header[j]}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map((row, i) => (
              <tr key={i} title={String(row.at(-1))}>
                {columns.map((j) =>
                  j < keys ? (
                    <th key={j} scope="row" className={isSummary ? styles.key : styles.label}>
                      {row[j]}
                    </th>
                  ) : (
                    <td key={j}>{format(row[j], 4)}</td>
                  ),
                )}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {unanswered.slice(0, REASONS_SHOWN).map((row, i) => (
        <p key={i} className={styles.quiet}>
          {row[0]}: {row.at(-1)}
        </p>
      ))}
      {((isSummary && all.length > 1) || all.length > ROWS_SHOWN || unanswered.length > REASONS_SHOWN) && (
        <p className={styles.quiet}>The report has all {all.length} rows, with their notes.</p>
      )}
    </>
  );
}

export function BlockView({ block: { title, result } }: { block: Block }): ReactElement {
  const styles = useStyles();
  return (
    <section className={styles.figure}>
      <Text as="h2" weight="semibold" className={styles.heading}>
        {title}
      </Text>
      {result instanceof Error ? (
        <p className={styles.quiet}>Not computed. {result.message}</p>
      ) : (
        <TableView title={title} table={result} />
      )}
    </section>
  );
}
