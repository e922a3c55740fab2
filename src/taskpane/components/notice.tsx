import { MessageBar, MessageBarBody } from "@fluentui/react-components";
import type { ReactElement, ReactNode } from "react";

export interface Message {
  intent: "info" | "success" | "warning" | "error";
  text: string;
}

export function Notice({ intent, children }: { intent: Message["intent"]; children: ReactNode }): ReactElement {
  return (
    <MessageBar intent={intent} layout="multiline" role={intent === "error" ? "alert" : "status"}>
      <MessageBarBody>{children}</MessageBarBody>
    </MessageBar>
  );
}
