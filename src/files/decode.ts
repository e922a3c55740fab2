import { analyse } from "chardet";
import { badInput } from "../core/refusal";

function decodeAs(bytes: Uint8Array, encoding: string, fatal: boolean): string {
  const decoder = new TextDecoder(encoding, { fatal });
  if (decoder.encoding === "utf-8") return decoder.decode(bytes);
  // Streaming avoids a fast path of Node's that reads Windows-1252 as Latin-1 and loses the en dash.
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

const WESTERN = "windows-1252";
const BYTES_JUDGED = 200_000;

/** Windows wrote nearly all such files, and its code pages hold the letters of these ISO ones in the same places. */
const ON_WINDOWS: Record<string, string> = {
  "iso-8859-1": WESTERN,
  "iso-8859-9": "windows-1254",
  "iso-8859-7": "windows-1253",
};

/** The degree, plus-minus, squared, cubed and micro signs, which show no language. */
const SYMBOLS = /[\xb0-\xb3\xb5]/g;

/** Western European, unless the words are plainly in a language that has another code page. */
function codePageOf(lines: readonly Uint8Array[]): string {
  let text = "";
  for (let i = 0; i < lines.length && text.length < BYTES_JUDGED; i++)
    text += String.fromCharCode(...lines[i].subarray(0, 5000));
  if (!/[\x80-\xff]/.test(text.replace(SYMBOLS, ""))) return WESTERN;
  // A table repeats its names, which would drown the few other words.
  const words = ` ${[...new Set(text.split(/[^@-\xff]+/))].join(" ")} `;
  const matches = analyse(Uint8Array.from(words, (byte) => byte.charCodeAt(0))).map(({ name, confidence }) => ({
    name: ON_WINDOWS[name.toLowerCase()] ?? name.toLowerCase(),
    // Short Chinese text fits both of its encodings, and this is the commoner.
    confidence: confidence + Number(name === "GB18030"),
  }));
  const needed = Math.max(25, 1.5 * (matches.find(({ name }) => name === WESTERN)?.confidence ?? 0));
  const decodes = (name: string): boolean => lines.slice(0, 200).every((line) => decodedAs(line, name) !== undefined);
  const likely = matches.filter(
    ({ name, confidence }) => confidence >= needed && !name.startsWith("utf") && decodes(name),
  );
  const [best] = likely.sort((x, y) => y.confidence - x.confidence);
  // Only letters such as š tell the two Central European code pages apart.
  return best?.name === "iso-8859-2" && !/[\xa9\xae\xb6\xb9\xbe]/.test(text) ? "windows-1250" : (best?.name ?? WESTERN);
}

function decodedAs(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return decodeAs(bytes, encoding, true);
  } catch {
    return undefined;
  }
}

/** Line by line, so that one line pasted from elsewhere does not garble a UTF-8 file and split its groups. */
function decodeMixed(bytes: Uint8Array): { text: string; assumed: string } {
  const lines: (string | Uint8Array)[] = [];
  const utf8 = new TextDecoder();
  for (let start = 0, end; start < bytes.length; start = end) {
    end = bytes.indexOf(10, start) + 1 || bytes.length;
    const asUtf8 = utf8.decode(bytes.subarray(start, end));
    lines.push(asUtf8.includes("\ufffd") ? bytes.subarray(start, end) : asUtf8);
  }
  const assumed = codePageOf(lines.filter((line) => typeof line !== "string"));
  const legacy = new TextDecoder(assumed);
  return {
    text: lines.map((line) => (typeof line === "string" ? line : legacy.decode(line, { stream: true }))).join(""),
    assumed,
  };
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
    decoded = decodeMixed(bytes);
  }
  // Old tools end a file with Ctrl-Z or pad it with zero bytes.
  let end = decoded.text.length;
  while (end > 0 && [0, 26].includes(decoded.text.charCodeAt(end - 1))) end--;
  const text = decoded.text.slice(0, end).replace(/\ufeff/g, "");
  if (text.includes("\0")) throw badInput("The file is not a table of text. Save it as CSV (UTF-8) or xlsx.");
  return { ...decoded, text };
}
