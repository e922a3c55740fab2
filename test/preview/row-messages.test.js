const { rowMessages, withRows, withoutRows } = require("../../src/preview/row-messages");
const { storedSheet } = require("../../src/report/xlsx/book");

test("a workbook comes through its messages whole, with long, ragged and empty sheets", () => {
  const long = Array.from({ length: 15_000 }, (_, i) => Array.from({ length: i % 6 }, (_, j) => i + j / 10));
  const sheets = [storedSheet("Long", long), storedSheet("Empty"), storedSheet("One", [["<0.5"]])];
  const book = { sheets, activeSheet: 2, names: [] };
  const messages = [...rowMessages(book)];
  expect(messages.map(({ sheet }) => sheet)).toEqual([0, 0, 0, 2]);
  expect(withoutRows(book).sheets.flatMap(({ values }) => values)).toEqual([]);
  expect(withRows(withoutRows(book), messages)).toEqual(book);
});
