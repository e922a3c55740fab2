import { Accordion, AccordionHeader, AccordionItem, AccordionPanel } from "@fluentui/react-components";
import { type ReactElement, type ReactNode, useEffect, useState } from "react";
import { useStyles } from "./styles";

/** Opens whenever `open` turns true, and closes only by the user's hand. */
export function Fold({
  title,
  open = false,
  children,
}: {
  title: string;
  open?: boolean;
  children: ReactNode;
}): ReactElement {
  const styles = useStyles();
  const [isOpen, setOpen] = useState(open);
  useEffect(() => void (open && setOpen(true)), [open]);
  return (
    <Accordion collapsible openItems={isOpen ? [title] : []} onToggle={() => setOpen(!isOpen)}>
      <AccordionItem value={title}>
        <AccordionHeader className={styles.fold}>{title}</AccordionHeader>
        {/* While a panel slides open, its controls move from under the pointer and lose clicks. */}
        <AccordionPanel className={styles.panel} collapseMotion={null}>
          {children}
        </AccordionPanel>
      </AccordionItem>
    </Accordion>
  );
}
