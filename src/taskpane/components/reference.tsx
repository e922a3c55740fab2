import { Button, SearchBox, Subtitle2, Text } from "@fluentui/react-components";
import { Fragment, type ReactElement, useState } from "react";
import { isBlank } from "../../cells/cell";
import { addressOf, range } from "../../tables/area";
import type { Workbook } from "../../report/workbook";
import { searchFormulas } from "../formula-search";
import { useHost } from "./host";
import { Fold } from "./fold";
import { type Message, Notice } from "./notice";
import { useStyles } from "./styles";

type Entry = (typeof FUNCTION_REFERENCE)[number];

async function insert(workbook: Workbook, formula: string): Promise<Message> {
  const {
    sheet,
    area: { top, left },
  } = await workbook.selection();
  const place = { sheet, area: range(top, left) };
  const [[value]] = await workbook.read(place);
  const [[existing]] = await workbook.read(place, "formulas");
  if (!isBlank(value) || !isBlank(existing))
    return {
      intent: "warning",
      text: `${addressOf(place.area)} is not empty. Select an empty cell with room below it and to its right.`,
    };
  await workbook.writeFormula(place, formula);
  return {
    intent: "success",
    text: `The example is in ${addressOf(place.area)}. Replace its numbers with your own range.`,
  };
}

export function Reference(): ReactElement {
  const styles = useStyles();
  const { workbook } = useHost();
  const [query, setQuery] = useState("");
  const [message, setMessage] = useState<Message>();
  const found = searchFormulas(FUNCTION_REFERENCE, query);
  const onInsert = ({ example }: Entry): void =>
    void insert(workbook, example).then(setMessage, (error: Error) =>
      setMessage({ intent: "error", text: error.message }),
    );
  return (
    <>
      <div className={styles.body}>
        <Subtitle2 as="h1" className={styles.heading}>
          Formulas
        </Subtitle2>
        <SearchBox
          aria-label="Search formulas"
          placeholder="Search, such as UCL or trend"
          value={query}
          onChange={(_, { value }) => setQuery(value)}
        />
        {found.length === 0 && <p className={styles.text}>No formula matches.</p>}
        <div>
          {found.map((entry, i) => (
            <Fragment key={entry.name}>
              {entry.category !== found[i - 1]?.category && (
                <Text as="h2" block weight="semibold">
                  {entry.category}
                </Text>
              )}
              <Fold title={entry.name} open={found.length === 1}>
                <p className={styles.text}>{entry.description}</p>
                <ul className={styles.list}>
                  {entry.parameters.map(({ name, optional, description }) => (
                    <li key={name} className={styles.quiet}>
                      <b>{optional ? `[${name}]` : name}</b> {description}
                    </li>
                  ))}
                </ul>
                <code className={styles.code}>{entry.example}</code>
                <Button onClick={() => onInsert(entry)}>Insert this example</Button>
              </Fold>
            </Fragment>
          ))}
        </div>
      </div>
      {message && (
        <div className={styles.footer}>
          <Notice intent={message.intent}>{message.text}</Notice>
        </div>
      )}
    </>
  );
}
