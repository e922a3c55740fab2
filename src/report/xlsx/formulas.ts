// A formula as it is typed, and as a file stores it.

/** A file marks the functions that Excel gained after 2007. Those with a dot in their name are all such, but for these. */
const OLD_WITH_A_DOT = ["ERROR.TYPE", "ISO.CEILING", "ECMA.CEILING", "NETWORKDAYS.INTL", "WORKDAY.INTL"];
const NEWER = (
  "ACOT ACOTH AGGREGATE ARABIC ARRAYTOTEXT BASE BITAND BITLSHIFT BITOR BITRSHIFT BITXOR BYCOL BYROW CHOOSECOLS CHOOSEROWS " +
  "COMBINA CONCAT COT COTH CSC CSCH DAYS DECIMAL DROP ENCODEURL EXPAND FORMULATEXT GAMMA GAUSS GROUPBY HSTACK IFNA IFS IMAGE " +
  "IMCOSH IMCOT IMCSC IMCSCH IMSEC IMSECH IMSINH IMTAN ISFORMULA ISOMITTED ISOWEEKNUM LAMBDA LET MAKEARRAY MAP MAXIFS MINIFS " +
  "MUNIT NUMBERVALUE PDURATION PERCENTOF PERMUTATIONA PHI PIVOTBY RANDARRAY REDUCE REGEXEXTRACT REGEXREPLACE REGEXTEST RRI " +
  "SCAN SEC SECH SEQUENCE SHEET SHEETS SORTBY SWITCH TAKE TEXTAFTER TEXTBEFORE TEXTJOIN TEXTSPLIT TOCOL TOROW TRIMRANGE " +
  "UNICHAR UNICODE UNIQUE VALUETOTEXT VSTACK WRAPCOLS WRAPROWS XLOOKUP XMATCH XOR"
).split(" ");
const NEWER_ON_SHEETS = ["FILTER", "SORT"];

/** Text; a name or a reference, with its sheet; or one other sign. */
const TOKEN = /"(?:[^"]|"")*"|(?:'(?:[^']|'')*'!)?[\p{L}\p{N}_.$!]+#?|[^]/gu;
const NAME = /^[\p{L}_][\p{L}\p{N}_.]*$/u;

export function storedId(name: string): string {
  return `_xldudf_${name.replace(/\./g, "_")}`;
}

function storedFunction(name: string, ours: readonly string[]): string {
  if (ours.includes(name)) return storedId(name);
  if (NEWER_ON_SHEETS.includes(name)) return `_xlfn._xlws.${name}`;
  return NEWER.includes(name) || (name.includes(".") && !OLD_WITH_A_DOT.includes(name)) ? `_xlfn.${name}` : name;
}

/** The names that LET and LAMBDA declare. */
function parametersIn(tokens: readonly string[]): Set<string> {
  const signs = tokens.filter((token) => token.trim() !== "").map((token) => token.toUpperCase());
  const calls: { name: string; argument: number }[] = [];
  const found = new Set<string>();
  signs.forEach((sign, i) => {
    const call = calls.at(-1);
    if (sign === "(" || sign === "{") calls.push({ name: sign === "(" ? signs[i - 1] : "", argument: 0 });
    else if (sign === ")" || sign === "}") calls.pop();
    else if (call && sign === ",") {
      const declares = call.name === "LAMBDA" || (call.name === "LET" && call.argument % 2 === 0);
      if (declares && NAME.test(signs[i - 1])) found.add(signs[i - 1]);
      call.argument++;
    }
  });
  return found;
}

/** `ours` are the names of the add-in's functions. */
export function storedFormula(formula: string, ours: readonly string[]): string {
  const tokens = formula.replace(/^=/, "").match(TOKEN) ?? [];
  const parameters = parametersIn(tokens);
  const stored = tokens.map((token, i) => {
    if (parameters.has(token.toUpperCase())) return `_xlpm.${token}`;
    if (tokens[i + 1] === "(" && NAME.test(token)) return storedFunction(token.toUpperCase(), ours);
    return /\d#$/.test(token) ? `_xlfn.ANCHORARRAY(${token.slice(0, -1)})` : token;
  });
  return stored.join("");
}

export function typedFormula(stored: string, ours: readonly string[]): string {
  const tokens = stored.match(TOKEN) ?? [];
  const typed = ["="];
  for (let i = 0; i < tokens.length; i++) {
    const token = tokens[i];
    if (token === "_xlfn.ANCHORARRAY" && tokens[i + 3] === ")") {
      typed.push(`${tokens[i + 2]}#`);
      i += 3;
    } else if (token.startsWith("_xldudf_")) typed.push(ours.find((name) => storedId(name) === token) ?? token);
    else typed.push(token.replace(/^(_xl(fn|ws|pm)\.)+/, ""));
  }
  return typed.join("");
}
