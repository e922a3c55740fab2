// Finds things in a report's `values`, as read from either spreadsheet.
const errorsIn = ({ values }) => values.flat().filter((cell) => /^#[A-Z]/.test(cell));

/** The rows left of the workings, without their blanks. */
function printed({ values }) {
  const workings = values[0].findIndex((cell) => /^Workings/.test(cell));
  return values
    .map((row) => row.slice(0, workings < 0 ? undefined : workings).filter((cell) => cell !== ""))
    .filter((row) => row.length > 0);
}

const rowStarting = (sheet, label) => printed(sheet).findLast((row) => row[0] === label && row.length > 2);

/** The paragraphs and headings, as one text. */
const proseOf = (sheet) =>
  printed(sheet)
    .filter((row) => row.length === 1)
    .join("\n");

module.exports = { errorsIn, printed, proseOf, rowStarting };
