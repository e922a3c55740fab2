const { cellTexts } = require("../../src/report/html/cell-texts");
const { formatter } = require("../../src/studies/numbers");

const TABLE = [
  ["Depth", "n", "Largest", "Mean", "p-value", "Date"],
  [2.51255, 12000, 7.29, 0.5, 0.00002, 45000],
  [903030, 3, 0.8, 12.34567, 0.05, 45001],
  ["<2.5", 1, "<0.5", 123456.7, 1, ""],
];

test("a column's numbers have the same digits, while keys and counts stay whole", () => {
  expect(cellTexts(TABLE, 1, { format: formatter(",") })).toEqual([
    ["2,51255", "12000", "7,29", "0,5000", "<0,0001", "2023-03-15"],
    ["903030", "3", "0,800", "12,35", "0,0500", "2023-03-16"],
    ["<2.5", "1", "<0,5", "123457", "1", ""],
  ]);
});

test("dates follow the workbook's date system", () => {
  expect(cellTexts(TABLE, 1, { format: formatter("."), date1904: true })[0][5]).toBe("2027-03-16");
});
