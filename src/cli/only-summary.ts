import { runProgram } from "./program";
import { addSummaryCommand } from "./summary";

runProgram(addSummaryCommand);
