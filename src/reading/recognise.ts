import { once } from '../math/memo.ts';
import { cohorts } from './kinds/cohorts.ts';
import { defaults } from './kinds/defaults.ts';
import { firms } from './kinds/firms.ts';
import type { Layout } from './kinds/layout.ts';
import { marks } from './kinds/marks.ts';
import { matrix } from './kinds/matrix.ts';
import { membership } from './kinds/membership.ts';
import { panel } from './kinds/panel.ts';
import { pool } from './kinds/pool.ts';
import { correlationGrid, longQuotes, wideQuotes } from './kinds/quotes.ts';
import { discountFactors, rateQuotes, ratesAcross } from './kinds/rates.ts';
import { unreadTenorsAcross, withTenorsDown } from './kinds/tenorsAcross.ts';
import { trades } from './kinds/trades.ts';
import type { Block } from './layout/blocks.ts';
import { bareMatrixFrame, type Frame, turnedFrame, uprightFrame } from './layout/frame.ts';
import { Sheet } from './sheet.ts';
import type { ReadOptions } from './types.ts';

/** Turned quotes have a row for each field of each tranche. A longer table is not worth turning to look for them. */
const MAX_TURNED_QUOTE_ROWS = 500;

/** The most distinctive first. Quotes with tenors across must be tried before they can pass for a pool. */
const ATTEMPTS: { layouts: Layout[]; view: 'upright' | 'turned' | 'tenorsDown'; mostRows?: number }[] = [
  { layouts: [trades, marks, defaults, longQuotes, correlationGrid, wideQuotes], view: 'upright' },
  { layouts: [longQuotes, correlationGrid, wideQuotes], view: 'turned', mostRows: MAX_TURNED_QUOTE_ROWS },
  { layouts: [longQuotes], view: 'tenorsDown' },
  {
    layouts: [
      unreadTenorsAcross,
      membership,
      cohorts,
      matrix,
      discountFactors,
      rateQuotes,
      ratesAcross,
      pool,
      firms,
      panel,
    ],
    view: 'upright',
  },
  { layouts: [cohorts, discountFactors, rateQuotes, ratesAcross, pool, panel], view: 'turned' },
];

/** A table of this many rows, turned, would have more columns than any layout takes. */
const MAX_TURNED_ROWS = 10_100;

const holdsTranches = (sheet: Sheet): boolean =>
  sheet.find('tranche') !== undefined ||
  sheet.columns.slice(1, 20).some((column) => sheet.natureOf(column) === 'tranche');

export interface Recognition {
  /** Absent where the block has no header. */
  sheet?: Sheet;
  layout?: Layout;
}

/** The first layout that fits the block, upright or turned; or else the upright sheet alone. */
export function recognise(
  block: Block,
  options: ReadOptions,
  { source, mayTurn = true }: { source?: string; mayTurn?: boolean } = {},
): Recognition {
  const sheetOf = (frame?: Frame) => frame && new Sheet(frame, options, source);
  const upright = sheetOf(uprightFrame(block, options.headerRows));
  const bare = !upright && (options.kind ?? 'matrix') === 'matrix' ? sheetOf(bareMatrixFrame(block)) : undefined;
  if (bare) return { sheet: bare, layout: matrix };
  // Dates down a long table are never the headers of its columns.
  const isTall =
    block.table.rows.length > MAX_TURNED_ROWS ||
    (upright && upright.rowCount > 200 && upright.headers.length > 60 && upright.holdsDates(0));
  // Nor are dates beside tranches, each under its own header: such rows are records, whatever else is unknown.
  const isDatedQuotes = upright && holdsTranches(upright) && upright.holdsDates(upright.find('date', 'maturity'));
  const views = {
    upright: () => upright,
    turned: once(() => (mayTurn && !isTall && !isDatedQuotes ? sheetOf(turnedFrame(block)) : undefined)),
    tenorsDown: () => sheetOf(upright && withTenorsDown(upright)),
  };
  for (const { layouts, view, mostRows = Infinity } of ATTEMPTS) {
    const allowed = layouts.filter(({ kind }) => kind === (options.kind ?? kind));
    if (allowed.length === 0 || (block.table.rows.length > mostRows && !options.kind)) continue;
    const sheet = views[view]();
    const layout = sheet && sheet.rowCount > 0 ? allowed.find(({ fits }) => fits(sheet)) : undefined;
    if (layout) return { sheet, layout };
  }
  return { sheet: upright };
}
