import { Text, tokens } from "@fluentui/react-components";
import { type ReactElement, useEffect, useRef, useState } from "react";
import type { Chart } from "../../studies/charts/chart";
import { captionOf, draw } from "../../report/plots/draw";
import { useHost } from "./host";
import { useStyles } from "./styles";

const NARROWEST = 260;

export function ChartView({ chart }: { chart: Chart }): ReactElement {
  const styles = useStyles();
  const { format } = useHost();
  const frame = useRef<HTMLDivElement>(null);
  const [drawn, setDrawn] = useState<Chart>();
  useEffect(() => {
    // Each in a turn of its own, since a screening has dozens.
    const turn = setTimeout(() => {
      const width = Math.max(NARROWEST, frame.current?.clientWidth ?? 0);
      const colours = { data: tokens.colorBrandForeground1, fitted: tokens.colorPaletteDarkOrangeForeground1 };
      frame.current?.replaceChildren(draw(chart, { width, format, ...colours }));
      setDrawn(chart);
    });
    return () => clearTimeout(turn);
  }, [chart, format]);
  return (
    <figure className={styles.figure}>
      <Text as="h2" weight="semibold" className={styles.heading}>
        {chart.title}
      </Text>
      <div ref={frame} role="img" aria-label={chart.title} aria-busy={drawn !== chart} />
      <figcaption className={styles.quiet}>{captionOf(chart).join(" ")}</figcaption>
    </figure>
  );
}
