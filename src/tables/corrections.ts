// A user's correction refines the reading, and leaves the rest of it as it was.
import type { Layout, Role } from "./layout";

/** What was assumed or doubted about the column no longer holds. */
export function withRole(layout: Layout, column: number, role: Role): Layout {
  const roles = layout.roles.map((other, i) => (i === column ? role : other));
  if (!layout.judgement) return { ...layout, roles };
  const { reasons, doubts } = layout.judgement;
  const kept = Object.entries(reasons).filter(([at]) => Number(at) !== column);
  const judgement = {
    ...layout.judgement,
    reasons: Object.fromEntries(role === "ignore" ? [...kept, [column, "was left out by choice"]] : kept),
    doubts: doubts.filter((doubt) => doubt.column !== column),
  };
  return { ...layout, roles, judgement };
}

/** These columns take the place of those that had the role, except that a matrix or a fraction stays a group. */
export function withOnly(layout: Layout, role: Role, columns: readonly number[]): Layout {
  const { subdivisions = [], doubts = [] } = layout.judgement ?? {};
  const replaced = [...layout.roles.keys()].filter((column) => {
    if (role === "group" && subdivisions.includes(column)) return false;
    return layout.roles[column] === role || doubts.some((doubt) => doubt.column === column && doubt.roles[0] === role);
  });
  const cleared =
    role === "ignore" ? layout : replaced.reduce((next, column) => withRole(next, column, "ignore"), layout);
  return columns.reduce((next, column) => withRole(next, column, role), cleared);
}
