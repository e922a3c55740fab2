import { runProgram } from "./program";
import { addReportCommand } from "./report";
import { addSiteCommands } from "./site-commands";
import { addSummaryCommand } from "./summary";

runProgram(addSiteCommands, addSummaryCommand, addReportCommand);
