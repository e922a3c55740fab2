/** The address in the project's manifest.xml. */
export const LOCAL_BASE = "https://localhost:3000/";

/** `base` ends with a slash. The add-in's id is left alone, since workbooks refer to it. */
export function manifestFor(manifest: string, base: string): string {
  return manifest.split(LOCAL_BASE).join(base.replace(/&/g, "&amp;"));
}
