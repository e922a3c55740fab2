import { Button } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import { withRole } from "../../tables/corrections";
import { type Layout, ROLES, type Role, columnLetters, headingOf, textOf } from "../../tables/layout";
import { counted } from "../../cells/wording";
import type { SourceTable } from "../../studies/reading/source-table";
import { Choice } from "./fields";
import { Fold } from "./fold";

const ROLE_OPTIONS = Object.entries(ROLES) as [Role, string][];
const HEADER_CANDIDATES = 20;
const COLUMNS_SHOWN_AT_ONCE = 6;

export function ColumnRoles({
  table: { grid, layout, place },
  roles,
  onChange,
}: {
  table: SourceTable;
  /** As the answers leave them. */
  roles: readonly Role[];
  onChange(layout: Layout): void;
}): ReactElement {
  // Fixed when the table is read, so that a column does not vanish as its role is changed.
  const [folded, setFolded] = useState(() =>
    roles.length > COLUMNS_SHOWN_AT_ONCE ? roles.flatMap((role, column) => (role === "ignore" ? [column] : [])) : [],
  );
  const sheetRow = (row: number): number => place.area.top + row + 1;
  const headers = grid
    .slice(0, Math.max(HEADER_CANDIDATES, layout.headerRow + 1))
    .map(
      (cells, row) =>
        [row, `Row ${sheetRow(row)}: ${cells.map(textOf).filter(Boolean).join(", ").slice(0, 40)}`] as const,
    );
  return (
    <Fold title="Columns" open>
      {roles.map(
        (role, column) =>
          !folded.includes(column) && (
            <Choice
              key={column}
              label={`${columnLetters(place.area.left + column)}: ${headingOf(grid, layout, column) || "no heading"}`}
              value={role}
              options={ROLE_OPTIONS}
              onChange={(chosen) => onChange(withRole(layout, column, chosen))}
            />
          ),
      )}
      {folded.length > 0 && (
        <Button onClick={() => setFolded([])}>Show {counted(folded.length, "unused column")}</Button>
      )}
      <Choice
        label="Headings"
        value={layout.headerRow}
        options={[[-1, "None"], ...headers]}
        onChange={(headerRow) => onChange({ ...layout, headerRow })}
      />
    </Fold>
  );
}
