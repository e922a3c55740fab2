import type { ReactElement } from "react";
import type { Study } from "../../studies/study";
import type { Wizard } from "./use-wizard";

/** The place of the download among the result step's buttons. */
export const DownloadReport: (props: { study: Study; wizard: Wizard }) => ReactElement | null = () => null;
