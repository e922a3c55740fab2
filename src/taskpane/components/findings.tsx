import { Text, mergeClasses } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { signed } from "../../report/tones";
import type { Overview, Study } from "../../studies/study";
import { BlockView } from "./block-view";
import { ChartView } from "./chart-view";
import { Fold } from "./fold";
import { Notice } from "./notice";
import { useStyles, useToneStyles } from "./styles";

/** The report has them all. */
const CHARTS_SHOWN = 8;
const ROWS_SHOWN = 100;

function OverviewView({ overview: { title, caption, columns, rows } }: { overview: Overview }): ReactElement {
  const [styles, tones] = [useStyles(), useToneStyles()];
  return (
    <section className={styles.figure}>
      <Text as="h2" weight="semibold" className={styles.heading}>
        {title}
      </Text>
      <p className={styles.quiet}>{caption}</p>
      <div className={styles.scroller} role="group" aria-label={title} tabIndex={0}>
        <table className={mergeClasses(styles.table, styles.grid)}>
          <thead>
            <tr>
              <td />
              {columns.map((heading, j) => (
                <th key={j} scope="col">
                  {heading}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.slice(0, ROWS_SHOWN).map(({ label, cells }, i) => (
              <tr key={i}>
                <th scope="row" className={styles.key} title={label}>
                  {label}
                </th>
                {cells.map(({ text, tone }, j) => (
                  <td key={j} className={tones[tone]}>
                    {signed(text, tone)}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {rows.length > ROWS_SHOWN && <p className={styles.quiet}>The report has all {rows.length} rows.</p>}
    </section>
  );
}

export function Findings({ study, methods }: { study: Study; methods: string }): ReactElement {
  const [styles, tones] = [useStyles(), useToneStyles()];
  const [lead, ...rest] = study.reading;
  const blocks = (purpose: string): ReactElement[] =>
    study.blocks.flatMap((block, i) => (block.purpose === purpose ? [<BlockView key={i} block={block} />] : []));
  const charts = study.charts.slice(0, CHARTS_SHOWN).map((chart, i) => <ChartView key={i} chart={chart} />);
  const leading = study.charts[0]?.small ? 0 : 1;
  return (
    <>
      <div className={mergeClasses(styles.card, tones[study.tone ?? "neutral"])} role="status">
        <Text weight="semibold">{signed(lead, study.tone)}</Text>
        {rest.map((text, i) => (
          <Text key={i}>{text}</Text>
        ))}
      </div>
      {study.cautions.map((text) => (
        <Notice key={text} intent="warning">
          {text}
        </Notice>
      ))}
      <p className={styles.quiet}>{study.subject}</p>
      {study.overviews?.map((overview, i) => (
        <OverviewView key={i} overview={overview} />
      ))}
      {charts.slice(0, leading)}
      {blocks("answer")}
      {blocks("check")}
      {charts.slice(leading)}
      {study.charts.length > CHARTS_SHOWN && (
        <p className={styles.quiet}>The report has all {study.charts.length} plots.</p>
      )}
      <Fold title="Methods">
        <p className={styles.text}>{methods}</p>
        {study.account && <p className={styles.text}>{study.account.join(" ")}</p>}
      </Fold>
    </>
  );
}
