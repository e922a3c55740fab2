const QUIET_MS = 2000;

interface Stream {
  isTTY?: boolean;
  write(text: string): unknown;
}

/** Quick work shows nothing. A terminal gets one line that is rewritten, and a log gets a line for each tenth. */
export function progressOn(stream: Stream, now = Date.now): { show(fraction: number): void; end(): void } {
  const [start, step] = [now(), stream.isTTY ? 1 : 10];
  let shown = -1;
  return {
    show(fraction) {
      const percent = step * Math.floor((100 * fraction) / step);
      if (percent <= shown || now() - start < QUIET_MS) return;
      shown = percent;
      stream.write(stream.isTTY ? `\rCalculating: ${percent}%` : `Calculating: ${percent}%\n`);
    },
    end() {
      if (stream.isTTY && shown >= 0) stream.write("\r\x1b[K");
    },
  };
}
