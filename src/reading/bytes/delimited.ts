import Papa from 'papaparse';
import type { Remark } from '../../market/remarks.ts';
import { checkCellCount, MAX_CELLS } from '../limits.ts';
import { type Table, tableOf } from '../table.ts';
import { mendQuotation } from './quotation.ts';
import { separatorOf, SPACES } from './separator.ts';

const parse = (text: string, delimiter: string, preview = 0): string[][] =>
  Papa.parse<string[]>(text, { delimiter, newline: '\n', preview }).data;

/** Refuses a table that is plainly too large before it is parsed, by the filled cells of its first and longest lines. */
function checkSpan(source: string, text: string, separator: string, innerBreaks: number): void {
  const isFiller = (at: number) => text[at] === separator || text[at] === '"' || text[at] <= ' ';
  let [rows, first, longest] = [-innerBreaks, '', ''];
  for (let start = 0, end; start < text.length; start = end + 1) {
    end = text.indexOf('\n', start);
    if (end < 0) end = text.length;
    let at = start;
    while (at < end && isFiller(at)) at++;
    if (at === end) continue;
    rows++;
    first ||= text.slice(start, end);
    if (end - start > longest.length) longest = text.slice(start, end);
  }
  if (rows * longest.length <= MAX_CELLS) return;
  const widths = [first, longest].map((line) => parse(line, separator)[0].filter((cell) => cell.trim()).length);
  checkCellCount(source, rows, Math.max(...widths));
}

/** A dealer's run or a printed table. Wide gaps part the columns where there are any; "0 - 3" and "80 / 82" stay whole. */
function splitOnSpaces(text: string): string[][] {
  const gap = /\S {2,}\S/.test(text) ? / {2,}|(?<=[\d%]) (?=[-+]?\d)/ : / +/;
  const joined = text.replace(/(?<=[\d%]) ([-–—/]|to) (?=\d)/g, '$1').replace(/(?<=\d) (%|bps?\b)/gi, '$1');
  return joined.split('\n').map((line) => line.trim().split(gap));
}

/** `rowLimit` reads only the top of the text. */
export function readDelimited(source: string, content: string, remarks: Remark[], rowLimit?: number): Table {
  const unix = content.includes('\r') ? content.replace(/\r+\n?/g, '\n') : content;
  const declared = /^"?sep=(.)"?[^\n]*/i.exec(unix);
  // The declaration's line stays, empty, so that rows keep their numbers.
  const body = unix.slice(declared?.[0].length ?? 0);
  // Old Windows programs end a file with control-Z.
  const trimmed = body.trimEnd();
  const text = trimmed.endsWith('\x1a') ? trimmed.slice(0, -1) : body;
  const separator = declared?.[1] ?? separatorOf(text);
  if (separator === SPACES) return tableOf(splitOnSpaces(text), { source, separator, remarks });

  const mended = mendQuotation(source, text, separator, Boolean(rowLimit));
  if (!rowLimit) checkSpan(source, mended.text, separator, mended.innerBreaks);
  return tableOf(parse(mended.text, separator, rowLimit), { source, separator, remarks });
}
