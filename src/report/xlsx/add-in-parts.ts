// The parts of a file that declare dynamic arrays, and tie it to the add-in.
import type { Feature } from "write-excel-file/universal";
import { markup } from "../html/markup";
import type { StoredBook } from "./book";
import { storedId } from "./formulas";

/** The manifest's. */
export const ADD_IN_ID = "109a2a66-16fa-4746-824f-0f0f19c5e8d8";
export const SETTINGS_NAME = "censkit";

const STORES = { sideloaded: ["developer", "Registry"], central: ["EXCatalog", "EXCatalog"] };

const PROLOGUE = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>';
const OPEN_XML = "http://schemas.openxmlformats.org";
const OFFICE = "http://schemas.microsoft.com/office";

/** A cell with cm="1" points here. */
const DYNAMIC_ARRAYS = `${PROLOGUE}
<metadata xmlns="${OPEN_XML}/spreadsheetml/2006/main" xmlns:xda="${OFFICE}/spreadsheetml/2017/dynamicarray">
<metadataTypes count="1"><metadataType name="XLDAPR" minSupportedVersion="120000" copy="1" pasteAll="1" pasteValues="1" merge="1" splitFirst="1" rowColShift="1" clearFormats="1" clearComments="1" assign="1" coerce="1" cellMeta="1"/></metadataTypes>
<futureMetadata name="XLDAPR" count="1"><bk><extLst><ext uri="{bdbb8cdc-fa1e-496e-a857-3c3f30c029c3}"><xda:dynamicArrayProperties fDynamic="1" fCollapsed="0"/></ext></extLst></bk></futureMetadata>
<cellMetadata count="1"><bk><rc t="1" v="0"/></bk></cellMetadata>
</metadata>`;

const TASK_PANES = `${PROLOGUE}
<wetp:taskpanes xmlns:wetp="${OFFICE}/webextensions/taskpanes/2010/11" xmlns:r="${OPEN_XML}/officeDocument/2006/relationships">
<wetp:taskpane dockstate="right" visibility="0" width="350" row="0"><wetp:webextensionref r:id="rId1"/></wetp:taskpane>
</wetp:taskpanes>`;

function relationship(id: string, type: string, target: string): string {
  return `<Relationship Id="${id}" Type="${type}" Target="${target}"/>`;
}

function contentType(part: string, type: string): string {
  return `<Override PartName="/xl/${part}.xml" ContentType="application/vnd.${type}+xml"/>`;
}

function webExtension({ store, settings }: NonNullable<StoredBook["addIn"]>, used: readonly string[]): string {
  const [name, type] = STORES[store];
  const property =
    settings !== undefined && markup`<we:property name="${SETTINGS_NAME}" value="${JSON.stringify(settings)}"/>`;
  const ids = used.map((id) => markup`<we:customFunctionIds>${id}</we:customFunctionIds>`);
  const functions =
    used.length > 0 &&
    markup`<we:extLst>
<a:ext uri="{D87F86FE-615C-45B5-9D79-34F1136793EB}"><we:containsCustomFunctions val="1"/></a:ext>
<a:ext uri="{7C84B067-C214-45C3-A712-C9D94CD141B2}"><we:customFunctionIdList>${ids}</we:customFunctionIdList></a:ext>
</we:extLst>`;
  const part = markup`
<we:webextension xmlns:we="${OFFICE}/webextensions/webextension/2010/11" xmlns:a="${OPEN_XML}/drawingml/2006/main" id="{${ADD_IN_ID.toUpperCase()}}">
<we:reference id="${ADD_IN_ID}" version="${BUILD.version}.0" store="${name}" storeType="${type}"/>
<we:alternateReferences/><we:properties>${property}</we:properties><we:bindings/><we:snapshot/>${functions}
</we:webextension>`;
  return PROLOGUE + part.text;
}

/** `formulas` are all of the book's, as they are stored. */
export function addInParts(addIn: NonNullable<StoredBook["addIn"]>, formulas: readonly string[]): Feature<Blob> {
  const used = addIn.functions.map(storedId).filter((id) => formulas.some((formula) => formula.includes(`${id}(`)));
  const inserts = {
    "[Content_Types].xml":
      contentType("metadata", "openxmlformats-officedocument.spreadsheetml.sheetMetadata") +
      contentType("webextensions/taskpanes", "ms-office.webextensiontaskpanes") +
      contentType("webextensions/webextension1", "ms-office.webextension"),
    "_rels/.rels": relationship(
      "rId-panes",
      `${OFFICE}/2011/relationships/webextensiontaskpanes`,
      "xl/webextensions/taskpanes.xml",
    ),
    "xl/_rels/workbook.xml.rels": relationship(
      "rId-metadata",
      `${OPEN_XML}/officeDocument/2006/relationships/sheetMetadata`,
      "metadata.xml",
    ),
  };
  const toExtension = relationship("rId1", `${OFFICE}/2011/relationships/webextension`, "webextension1.xml");
  return {
    files: {
      transform: Object.fromEntries(Object.entries(inserts).map(([part, xml]) => [part, { insert: () => xml }])),
      write: {
        files: () => ({
          "xl/metadata.xml": DYNAMIC_ARRAYS,
          "xl/webextensions/taskpanes.xml": TASK_PANES,
          "xl/webextensions/_rels/taskpanes.xml.rels": `${PROLOGUE}<Relationships xmlns="${OPEN_XML}/package/2006/relationships">${toExtension}</Relationships>`,
          "xl/webextensions/webextension1.xml": webExtension(addIn, used),
        }),
      },
    },
  };
}
