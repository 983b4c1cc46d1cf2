// Result tables, described once for the screen, the terminal and exports.
import { fixed, tidy, withCommas } from '../market/units.ts';
import type { Cell, Report } from './report.ts';

export interface Column<Row> {
  header: string;
  /** `%`, `bp` and `k` (thousands) also convert. */
  unit?: string;
  /** Makes it a column of numbers. */
  digits?: number;
  /** It holds gains and losses, which a screen colours. */
  isSigned?: boolean;
  /** A screen shortens money, draws a side as a badge and signs a move. Money with no `unit` takes the currency in its row. */
  holds?: 'money' | 'side' | 'currency' | 'move';
  /** For money that is protection bought, or if negative sold. A screen says which in words, or leaves that to a column of sides. */
  signAs?: 'words' | 'side';
  /** A few words beneath the figure, where the column is shown as a tile. */
  note?: string;
  value(row: Row): string | number | null | undefined;
}

export const figureColumn = <Row>(
  header: string,
  digits: number,
  value: Column<Row>['value'],
  unit?: string,
): Column<Row> => ({ header, digits, value, unit });

export const percentColumn = <Row>(header: string, value: Column<Row>['value'], digits = 2): Column<Row> =>
  figureColumn(header, digits, value, '%');

export const moneyColumn = <Row>(header: string, value: Column<Row>['value'], currency?: string): Column<Row> => ({
  ...figureColumn(header, 0, value, currency),
  holds: 'money',
});

export const signedMoneyColumn = <Row>(
  header: string,
  value: Column<Row>['value'],
  currency?: string,
): Column<Row> => ({
  ...moneyColumn(header, value, currency),
  isSigned: true,
});

export const BUY_PROTECTION = 'buy protection';
export const SELL_PROTECTION = 'sell protection';

/** `bought` is the protection bought, which is negative where it is sold. */
export const sideColumn = <Row>(bought: (row: Row) => number | undefined, header = 'Protection'): Column<Row> => ({
  header,
  holds: 'side',
  value: (row) => {
    const amount = bought(row);
    return amount ? (amount > 0 ? BUY_PROTECTION : SELL_PROTECTION) : undefined;
  },
});

/** `bought $72.2m` on a screen, and negative where sold in an export. */
export const protectionColumn = <Row>(
  header: string,
  bought: Column<Row>['value'],
  currency?: string,
): Column<Row> => ({
  ...moneyColumn(header, bought, currency),
  signAs: 'words',
});

/** A failure is in capitals, to stand out in a long table. */
export const yesOrNo = (flag?: boolean): string | undefined => (flag === undefined ? undefined : flag ? 'yes' : 'NO');

const SCALES: Record<string, number> = { '%': 100, bp: 10_000, k: 1e-3 };

export const unitScale = (unit = ''): number => SCALES[unit] ?? 1;

export const headerOf = ({ header, unit }: { header: string; unit?: string }): string =>
  unit ? `${header} (${unit})` : header;

function cellOf<Row>(column: Column<Row>, row: Row): Cell {
  const value = column.value(row) ?? undefined;
  return typeof value === 'number' ? tidy(value * unitScale(column.unit)) : value;
}

export function textOf<Row>(column: Column<Row>, row: Row): string {
  const cell = cellOf(column, row);
  if (typeof cell !== 'number') return cell ?? '';
  if (!Number.isFinite(cell)) return '';
  if (column.digits === undefined) return String(cell);
  return fixed(cell, column.digits).replace(
    /^(-?)(\d{4,})/,
    (_, sign: string, whole: string) => sign + withCommas(Number(whole)),
  );
}

export const reportOf = <Row>(columns: Column<Row>[], rows: Row[], footers?: string[]): Report => ({
  headers: columns.map(headerOf),
  rows: rows.map((row) => columns.map((column) => cellOf(column, row))),
  digits: columns.map(({ digits }) => digits),
  footers,
});
