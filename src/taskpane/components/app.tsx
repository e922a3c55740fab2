import { Link, Tab, TabList } from "@fluentui/react-components";
import { Component, type ReactElement, type ReactNode, useState } from "react";
import { DataStep } from "./data-step";
import { InstallationCheck } from "./installation-check";
import { Notice } from "./notice";
import { QuestionStep } from "./question-step";
import { Reference } from "./reference";
import { ResultStep } from "./result-step";
import { useStyles } from "./styles";
import { useWizard } from "./use-wizard";

const STEPS = { data: DataStep, question: QuestionStep, result: ResultStep };

/** A fault while drawing must reach the user, and not only the console. */
class Guard extends Component<{ children: ReactNode; onRetry(): void }, { error?: Error }> {
  override state: { error?: Error } = {};

  static getDerivedStateFromError(error: Error): { error: Error } {
    return { error };
  }

  override render(): ReactNode {
    if (!this.state.error) return this.props.children;
    return (
      <Notice intent="error">
        CensKit could not show this step: {this.state.error.message}{" "}
        <Link onClick={this.props.onRetry}>Start again</Link>
      </Notice>
    );
  }
}

export function App(): ReactElement {
  const styles = useStyles();
  const wizard = useWizard();
  const [tab, setTab] = useState("wizard");
  const CurrentStep = STEPS[wizard.step];
  return (
    <div className={styles.pane}>
      <nav className={styles.top} aria-label="CensKit">
        <TabList selectedValue={tab} onTabSelect={(_, { value }) => setTab(String(value))}>
          <Tab value="wizard">Analyse</Tab>
          <Tab value="reference">Formulas</Tab>
          <Tab value="check">Installation</Tab>
        </TabList>
      </nav>
      <main className={styles.main}>
        <Guard key={wizard.step} onRetry={wizard.takeSelection}>
          {tab === "wizard" ? <CurrentStep wizard={wizard} /> : tab === "check" ? <InstallationCheck /> : <Reference />}
        </Guard>
      </main>
    </div>
  );
}
