// Whether the workbook holds work that no file has.
import { CommandType, type FUniver } from "@univerjs/presets";

export class UnsavedWork {
  private edits = 0;
  private saved = "";

  constructor(private readonly api: FUniver) {
    api.addEvent(api.Event.CommandExecuted, ({ id, type, options }) => {
      // A formula's result is written by the same mutation as an edit, but is marked as local.
      if (type === CommandType.MUTATION && /^sheet\.|defined-name/.test(id) && !options?.onlyLocal) this.edits++;
    });
    addEventListener("beforeunload", (event) => this.exists() && event.preventDefault());
  }

  /** What the workbook is now. Pass it to `markSaved` once that is in a file. */
  state(): string {
    return JSON.stringify([this.edits, this.api.getActiveWorkbook()?.getCustomMetadata()]);
  }

  markSaved(state = this.state()): void {
    this.saved = state;
  }

  exists(): boolean {
    return this.state() !== this.saved || (this.api.getActiveWorkbook()?.isCellEditing() ?? false);
  }
}
