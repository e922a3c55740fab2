import { makeStyles, tokens } from "@fluentui/react-components";

const stack = { display: "flex", flexDirection: "column", minWidth: 0 } as const;

export const useToneStyles = makeStyles({
  good: { backgroundColor: tokens.colorStatusSuccessBackground1 },
  doubtful: { backgroundColor: tokens.colorStatusWarningBackground1 },
  bad: { backgroundColor: tokens.colorStatusDangerBackground1 },
  neutral: {},
});

export const useStyles = makeStyles({
  pane: { ...stack, height: "100%", overflowWrap: "anywhere" },
  top: { ...stack, padding: "0 4px", borderBottom: `1px solid ${tokens.colorNeutralStroke2}` },
  main: { ...stack, flex: 1, minHeight: 0 },
  body: {
    ...stack,
    flex: 1,
    gap: "12px",
    padding: "12px 16px",
    overflowY: "auto",
    position: "relative",
    "& > *": { flexShrink: 0 },
  },
  stack: { ...stack, gap: "10px" },
  row: { display: "flex", flexWrap: "wrap", gap: "8px", alignItems: "center" },
  pair: { display: "grid", gridTemplateColumns: "minmax(0, 1fr) minmax(0, 1fr)", gap: "8px", alignItems: "end" },
  footer: { ...stack, gap: "8px", padding: "10px 16px", borderTop: `1px solid ${tokens.colorNeutralStroke2}` },
  buttons: { display: "flex", flexWrap: "wrap", gap: "8px", justifyContent: "space-between" },
  heading: { margin: 0, outline: "none" },
  quiet: {
    color: tokens.colorNeutralForeground3,
    fontSize: tokens.fontSizeBase200,
    lineHeight: tokens.lineHeightBase200,
    margin: 0,
  },
  text: { margin: 0 },
  card: {
    ...stack,
    gap: "8px",
    padding: "12px",
    borderRadius: tokens.borderRadiusLarge,
    border: `1px solid ${tokens.colorTransparentStroke}`,
    backgroundColor: tokens.colorBrandBackground2,
  },
  list: { margin: 0, paddingLeft: "16px", "& li + li": { marginTop: "4px" } },
  fill: { minWidth: 0, "& select, & input": { minWidth: 0, width: "100%", textOverflow: "ellipsis" } },
  fold: { "& button": { paddingLeft: 0, minHeight: "36px" } },
  panel: { ...stack, gap: "10px", margin: "0 0 12px" },
  scroller: { overflowX: "auto", maxHeight: "360px" },
  table: {
    borderCollapse: "collapse",
    width: "100%",
    overflowWrap: "normal",
    fontSize: tokens.fontSizeBase200,
    textAlign: "right",
    fontVariantNumeric: "tabular-nums",
    "& th, & td": {
      padding: "3px 0 3px 8px",
      borderBottom: `1px solid ${tokens.colorNeutralStroke2}`,
    },
    "& td": { whiteSpace: "nowrap" },
    "& thead th": { fontWeight: tokens.fontWeightSemibold, verticalAlign: "bottom" },
    "& tbody th": { fontWeight: tokens.fontWeightRegular },
    "& tr > :first-child": { paddingLeft: 0 },
  },
  grid: {
    textAlign: "center",
    "& th, & td": { padding: "3px 6px" },
    "& tr > :first-child": { position: "sticky", left: 0, backgroundColor: tokens.colorNeutralBackground1 },
  },
  figures: { textAlign: "right" },
  label: { textAlign: "left" },
  key: { textAlign: "left", whiteSpace: "nowrap", maxWidth: "130px", overflow: "hidden", textOverflow: "ellipsis" },
  figure: { ...stack, gap: "2px", margin: 0 },
  code: { fontFamily: tokens.fontFamilyMonospace, fontSize: tokens.fontSizeBase200 },
});
