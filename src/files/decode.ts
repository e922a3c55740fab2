import { badInput } from "../core/refusal";

function decodeAs(bytes: Uint8Array, encoding: string, fatal: boolean): string {
  const decoder = new TextDecoder(encoding, { fatal });
  // Streaming avoids a fast path of Node's that reads Windows-1252 as Latin-1 and loses the en dash.
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

/** Line by line, so that one line pasted from elsewhere does not garble a UTF-8 file and split its groups. */
function decodeMixed(bytes: Uint8Array): string {
  const lines: string[] = [];
  for (let start = 0, end; start < bytes.length; start = end) {
    end = bytes.indexOf(10, start) + 1 || bytes.length;
    const asUtf8 = decodeAs(bytes.subarray(start, end), "utf-8", false);
    lines.push(asUtf8.includes("\ufffd") ? decodeAs(bytes.subarray(start, end), "windows-1252", false) : asUtf8);
  }
  return lines.join("");
}

/** By its byte-order mark, or by the zero bytes that its digits and separators have. */
function utf16Order(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const head = bytes.subarray(0, 400);
  const zeros = (parity: number): number => head.filter((byte, i) => byte === 0 && i % 2 === parity).length;
  if (zeros(1) > head.length / 4 && zeros(0) < head.length / 20) return "utf-16le";
  return zeros(0) > head.length / 4 && zeros(1) < head.length / 20 ? "utf-16be" : undefined;
}

/** `assumed` is set where nothing in the file shows its encoding. Digits and signs are the same in every code page. */
export function decode(bytes: Uint8Array, encoding?: string): { text: string; assumed?: string } {
  const known = encoding ?? utf16Order(bytes) ?? "utf-8";
  let decoded: { text: string; assumed?: string };
  try {
    decoded = { text: decodeAs(bytes, known, true) };
  } catch {
    if (known !== "utf-8" || encoding)
      throw badInput(`The file cannot be read as ${known}. Name its encoding, such as utf-8 or windows-1252.`);
    decoded = { text: decodeMixed(bytes), assumed: "windows-1252" };
  }
  // Old tools end a file with Ctrl-Z or pad it with zero bytes.
  let end = decoded.text.length;
  while (end > 0 && [0, 26].includes(decoded.text.charCodeAt(end - 1))) end--;
  const text = decoded.text.slice(0, end).replace(/\ufeff/g, "");
  if (text.includes("\0")) throw badInput("The file is not a table of text. Save it as CSV (UTF-8) or xlsx.");
  return { ...decoded, text };
}
