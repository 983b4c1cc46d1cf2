// The one reading pipeline: bytes -> sheets -> blocks -> frames -> kinds, with every cell accounted for.
import { demand } from '../math/errors.ts';
import { decodeText } from './bytes/decode.ts';
import { readDelimited } from './bytes/delimited.ts';
import { isMarkup, isWorkbook, readWorkbook } from './bytes/workbook.ts';
import { forgetTexts } from './cells/remembered.ts';
import { withNamesJoined } from './joinNames.ts';
import { addressOf } from './layout/account.ts';
import { type Block, blockAt, blocksOf, type Judge } from './layout/blocks.ts';
import { checkFileSize } from './limits.ts';
import { type Found, readBlock } from './readBlock.ts';
import { recognise } from './recognise.ts';
import type { Table } from './table.ts';
import type { InputFile, Kind, Reading, ReadOptions } from './types.ts';

const LARGE_TEXT = 1_000_000;
const TOP_ROWS = 60;

function countLines(text: string): number {
  let lines = 0;
  for (let at = 0; at >= 0; at = text.indexOf('\n', at + 1)) lines++;
  return lines;
}

function chosenSheets(name: string, sheets: Table[], options: ReadOptions): Table[] {
  const chosen = sheets.filter(({ sheet }) => sheet === (options.sheet ?? sheet));
  demand(
    chosen.length > 0 || sheets.length === 0,
    `${name} has no sheet ${options.sheet}. It has ${sheets.map(({ sheet }) => sheet).join(', ')}.`,
  );
  return chosen;
}

async function tablesOf({ name, bytes }: InputFile, options: ReadOptions): Promise<Table[]> {
  checkFileSize(name, bytes.length);
  if (isWorkbook(bytes)) return chosenSheets(name, await readWorkbook(name, bytes), options);
  const { text, remarks } = decodeText(name, bytes, options.encoding);
  if (isMarkup(text)) {
    const sheets = chosenSheets(name, await readWorkbook(name, text), options);
    return sheets.map((sheet) => ({ ...sheet, remarks: [...remarks, ...sheet.remarks] }));
  }
  if (text.length > LARGE_TEXT) {
    const top = readDelimited(name, text.slice(0, LARGE_TEXT), [], TOP_ROWS);
    const { sheet, layout } =
      top.rows.length > 0 ? recognise({ table: top, titles: [] }, options, { mayTurn: false }) : {};
    if (sheet) layout?.checkSize?.(sheet, countLines(text));
  }
  return [readDelimited(name, text, remarks)].filter(({ rows }) => rows.length > 0);
}

function blocksIn(whole: Table, options: ReadOptions): Found[] {
  const alone = (block: Block, others: Table[] = []) => [
    { whole, block, source: whole.source, tables: [], others, options },
  ];
  if (options.block) return alone(blockAt(whole, options.block));
  const isTable: Judge = (table, mayTurn) =>
    recognise({ table, titles: [] }, { columns: options.columns }, { mayTurn }).layout !== undefined;
  const { blocks, others } = blocksOf(whole, isTable);
  const [headerRow] = options.headerRows ?? [];
  if (blocks.length === 1)
    return headerRow === undefined || blocks[0].table.rowNumbers.includes(headerRow)
      ? alone(blocks[0], others)
      : alone({ table: whole, titles: [] });
  demand(
    (options.table ?? 1) <= blocks.length,
    `${whole.source} has ${blocks.length} tables, and no table ${options.table}.`,
  );
  const tables = blocks.map(({ table }) => table);
  const firstOver = (other: Table) =>
    tables.findLast(
      ({ rowNumbers, columnNumbers }) =>
        rowNumbers[0] <= other.rowNumbers[0] && columnNumbers[0] <= other.columnNumbers[0],
    ) ?? tables[0];
  return blocks
    .map((block, i) => ({
      whole,
      block,
      source: `${whole.source}, table ${i + 1} at ${addressOf(block.table)}`,
      number: i + 1,
      tables,
      others: others.filter((other) => firstOver(other) === block.table),
      options,
    }))
    .filter(({ number }) => number === (options.table ?? number));
}

function readSheets(
  file: InputFile,
  sheets: Table[],
  options: ReadOptions,
  bySheet: Record<string, ReadOptions>,
): Reading[] {
  demand(sheets.length > 0, `${file.name} is empty.`);
  const found = sheets.flatMap((whole) => blocksIn(whole, { ...options, ...bySheet[whole.sheet ?? ''] }));
  const recognised = ({ block, source, options: own }: Found, kind?: Kind) =>
    recognise(block, { ...own, kind }, { source });
  // Among several tables, a kind that is asked for is not forced on the others, so long as one is of that kind.
  const { kind } = options;
  const unforced =
    kind && found.length > 1 ? found.map((each) => recognised(each, bySheet[each.whole.sheet ?? '']?.kind)) : [];
  const hasKind = unforced.some(({ layout }) => layout?.kind === kind);
  const recognitions = found.map((each, i) =>
    hasKind && unforced[i].layout?.kind !== kind ? unforced[i] : recognised(each, each.options.kind),
  );
  const strays = found.flatMap(({ source, block }, i) =>
    recognitions[i].layout ? [] : { source, table: block.table, hasHeader: recognitions[i].sheet !== undefined },
  );
  const readings = found.map((each, i) => readBlock(each, recognitions[i], strays));
  return sheets
    .flatMap((whole) =>
      withNamesJoined(
        whole.source,
        readings.filter((_, i) => found[i].whole === whole),
      ),
    )
    .map((reading) => ({
      ...reading,
      remarks: reading.remarks.map((remark) => ({ ...remark, subject: { file: file.name, ...remark.subject } })),
    }));
}

/**
 * Reads a CSV, TSV or pasted text, or every sheet of a workbook, into one reading a table. A fault in a table is part
 * of its reading; a file that cannot be opened at all throws an `InputError`. `bySheet` holds options for single sheets.
 */
export async function readFile(
  file: InputFile,
  options: ReadOptions = {},
  bySheet: Record<string, ReadOptions> = {},
): Promise<Reading[]> {
  try {
    return readSheets(file, await tablesOf(file, options), options, bySheet);
  } finally {
    forgetTexts();
  }
}
