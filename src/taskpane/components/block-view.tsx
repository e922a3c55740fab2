import { Text } from "@fluentui/react-components";
import type { ReactElement } from "react";
import type { Table } from "../../cells/cell";
import type { Block } from "../studies/study";
import { useHost } from "./host";
import { useStyles } from "./styles";

const ROWS_SHOWN = 100;
const REASONS_SHOWN = 3;

/** The pane is narrow, so these are left to the report. */
const LEFT_TO_THE_REPORT = new Set(["Note", "Std. error", "Log-likelihood", "BIC", "df", "Smallest detect", "Censored"]);

function TableView({ title, table }: { title: string; table: Table }): ReactElement {
  const styles = useStyles();
  const { format } = useHost();
  const [header, ...all] = table;
  const rows = all.slice(0, ROWS_SHOWN);
  const columns = [...header.keys()].filter((j) => j === 0 || (!LEFT_TO_THE_REPORT.has(String(header[j])) && rows.some((row) => row[j] !== "")));
  const unanswered = rows.filter((row) => row.slice(1, -1).every((cell) => cell === ""));
  return (
    <>
      <div className={styles.scroller} role="group" aria-label={title} tabIndex={0}>
        <table className={styles.table}>
          <thead>
            <tr>
              {columns.map((j) => (
                <th key={j} scope="col">
                  {header[j]}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map((row, i) => (
              <tr key={i} title={String(row.at(-1))}>
                <th scope="row">{row[0]}</th>
                {columns.slice(1).map((j) => (
                  <td key={j}>{format(row[j], 4)}</td>
                ))}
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
      {(all.length > ROWS_SHOWN || unanswered.length > REASONS_SHOWN) && <p className={styles.quiet}>The report has all {all.length} rows, with their notes.</p>}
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
      {result instanceof Error ? <p className={styles.quiet}>Not computed. {result.message}</p> : <TableView title={title} table={result} />}
    </section>
  );
}
