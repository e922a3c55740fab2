// Excel's face. The names and arguments that Excel shows are declared in signatures/.
import { FORMULAS, type FormulaName, type Result } from "../analyses";
import { Refusal } from "../core/refusal";
import { sharedEngine } from "../runtime/shared-engine";
import { withErrorsAsText } from "./error-cells";

/** Excel shows a message only on these two errors, and only from its own error class. */
function cellError(error: unknown): CustomFunctions.Error {
  const { invalidValue, notAvailable } = CustomFunctions.ErrorCode;
  if (error instanceof Refusal)
    return new CustomFunctions.Error(error.kind === "input" ? invalidValue : notAvailable, error.message);
  const cause = error instanceof Error ? error.message : String(error);
  return new CustomFunctions.Error(notAvailable, `CensKit could not finish this calculation: ${cause}`);
}

const engine = sharedEngine();

for (const name of Object.keys(FORMULAS) as FormulaName[]) {
  CustomFunctions.associate(name, async (...given: unknown[]): Promise<Result> => {
    const invocation = given.pop() as CustomFunctions.CancelableInvocation;
    try {
      const job = engine.start(name, withErrorsAsText(given));
      invocation.onCanceled = job.cancel;
      return await job.result;
    } catch (error) {
      throw cellError(error);
    }
  });
}
