// A result as plain data: a headline, a row of figures, a table or a chart. Screens, boards, exports and commands all show these.
import type { Colour } from '../../charts/palette.ts';
import { type ChartSpec, chartReport } from '../../charts/spec.ts';
import { type Remark, textsOf } from '../../market/remarks.ts';
import { type Column, reportOf } from '../../tables/columns.ts';
import type { Report } from '../../tables/report.ts';

export type Row = (string | number | undefined)[];

export interface PlainTable {
  columns: Omit<Column<never>, 'value'>[];
  /** In decimals, whatever the columns' units. */
  rows: Row[];
  /** One a row, shown beside its first cell. */
  colours?: Colour[];
}

interface Extras {
  /** Tells apart the parts of one id, such as a chart for each tenor. Pins hold it, so it comes from data, not wording. */
  key?: string;
  caption?: string;
  /** About this part alone. */
  remarks?: Remark[];
  /** It needs the whole width of a screen. */
  isWide?: boolean;
  /** A sentence that is not the answer. */
  isMinor?: boolean;
  /** A headline with its amounts in full, for hover, exports and commands. */
  whole?: string;
  /** Its index and date, where they are not those of the whole result. */
  asOf?: string;
  /** Likewise. */
  assumptions?: string[];
  /** A chart's, in pixels. */
  height?: number;
}

export type Content = Extras & { title: string } & (
    | { kind: 'headline'; text: string }
    | { kind: 'table'; table: PlainTable }
    | { kind: 'figures'; table: PlainTable }
    | { kind: 'chart'; chart: ChartSpec }
  );

/** What every part of a result rests on. */
export interface Basis {
  /** The index and date, such as `CDX IG S45 5Y 2025-11-03`. */
  asOf: string;
  assumptions: string[];
  remarks: Remark[];
}

export type Part = Content & Basis & { id: string };

export const headline = (text: string, extras: Extras = {}): Content => ({
  kind: 'headline',
  title: 'Headline',
  text,
  ...extras,
});

export const chart = (title: string, spec: ChartSpec, extras: Extras = {}): Content => ({
  kind: 'chart',
  title,
  chart: spec,
  ...extras,
});

export const plainTable = <Item>(columns: Column<Item>[], items: Item[]): PlainTable => ({
  columns: columns.map(({ header, unit, digits, isSigned, holds, signAs, note }) => ({
    header,
    unit,
    digits,
    isSigned,
    holds,
    signAs,
    note,
  })),
  rows: items.map((item) => columns.map((column) => column.value(item) ?? undefined)),
});

export const table = <Item>(
  title: string,
  columns: Column<Item>[],
  items: Item[],
  { colourOf, ...extras }: Extras & { colourOf?(item: Item): Colour } = {},
): Content => ({
  kind: 'table',
  title,
  table: { ...plainTable(columns, items), colours: colourOf && items.map(colourOf) },
  ...extras,
});

/** A few figures of one item, which a screen shows as a row of tiles. Elsewhere it is a table of one row. */
export const figures = <Item>(title: string, columns: Column<Item>[], item: Item, extras: Extras = {}): Content => ({
  kind: 'figures',
  title,
  table: plainTable(columns, [item]),
  ...extras,
});

export const columnsOf = ({ columns }: PlainTable): Column<Row>[] =>
  columns.map((column, at) => ({ ...column, value: (row) => row[at] }));

/** A part's address within its analysis: `bases`, or with a key, `bases:CDX IG 5Y`. */
export const addressOf = ({ id, key }: Pick<Part, 'id' | 'key'>): string => (key === undefined ? id : `${id}:${key}`);

/** A headline that is an answer. */
export const isLeading = ({ kind, isMinor }: Content): boolean => kind === 'headline' && !isMinor;

export const idIn = (address: string): string => address.split(':')[0];

export const warningsIn = (remarks: Remark[]): Remark[] => remarks.filter(({ severity }) => severity !== 'assumption');

/** The lines that go with a part wherever it is exported. */
export const footersOf = ({ assumptions, remarks }: Basis): string[] => [
  ...assumptions,
  ...textsOf(warningsIn(remarks)).map((text) => `Warning: ${text}`),
  ...textsOf(remarks.filter(({ severity }) => severity === 'assumption')),
];

/** A part's figures, in the units of their headers. */
export function figuresOf(part: Content): Report {
  if (part.kind === 'chart') return chartReport(part.chart, []);
  if ('table' in part) return reportOf(columnsOf(part.table), part.table.rows);
  return { headers: [part.title], rows: [[part.whole ?? part.text]] };
}

/** For a program: a column of numbers holds nothing else, so a word such as "none" is a gap, and no two headers are the same. */
export function plainFiguresOf(part: Content): Report {
  const { headers, rows } = figuresOf(part);
  const isNumeric = (at: number) => 'table' in part && part.table.columns[at].digits !== undefined;
  const isGap = (cell: Row[number], at: number) => (typeof cell === 'number' ? !Number.isFinite(cell) : isNumeric(at));
  return {
    headers: headers.map((header, at) => {
      const earlier = headers.slice(0, at).filter((other) => other === header).length;
      return earlier > 0 ? `${header} ${earlier + 1}` : header;
    }),
    rows: rows.map((row) => row.map((cell, at) => (isGap(cell, at) ? undefined : cell))),
  };
}
