import { strToU8, zipSync } from 'fflate';
import { readSheets } from '../../src/transfer/workbook/workbook-cells';

/** The texts of a workbook's first sheet, in six columns. */
export function rowsIn(bytes) {
  return Array.from(readSheets(bytes, 'test')[0].rows.values(), (cells) =>
    Array.from({ length: 6 }, (_, column) => cells.get(column)?.text ?? ''),
  );
}

/** A workbook as other programs write one: with prefixes, inline texts and no cell addresses. A cell may be `{ xml }`. */
export function workbookOf(sheets) {
  const cellOf = (cell) =>
    cell.xml ??
    `<x:c t="inlineStr"><x:is><x:t>${cell.replace(/[&<]/g, (each) => `&#${each.charCodeAt(0)};`)}</x:t></x:is></x:c>`;
  const relation = (id, type, target) => `<Relationship Id="${id}" Type="urn:test/${type}" Target="${target}"/>`;
  const names = Object.keys(sheets);
  const parts = {
    '_rels/.rels': `<Relationships>${relation('w', 'officeDocument', '/xl/book.xml')}</Relationships>`,
    'xl/book.xml': `<x:workbook>${names.map((name) => `<x:sheet name="${name}" r:id="${name}"/>`).join('')}</x:workbook>`,
    'xl/_rels/book.xml.rels': `<Relationships>${names.map((name) => relation(name, 'worksheet', `${name}.xml`)).join('')}</Relationships>`,
  };
  for (const [name, rows] of Object.entries(sheets))
    parts[`xl/${name}.xml`] =
      `<x:worksheet>${rows.map((cells) => `<x:row>${cells.map(cellOf).join('')}</x:row>`).join('')}</x:worksheet>`;
  return Buffer.from(zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)]))));
}
