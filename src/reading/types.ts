import type { CurveEdition, Editions, PoolEdition } from '../market/days/editions.ts';
import type { ListedDefault } from '../market/defaults/listed.ts';
import type { RateType } from '../market/discount.ts';
import type { IndexFamily } from '../market/indices/families.ts';
import type { Booked, TradeMark } from '../market/ownMarks.ts';
import type { QuoteSet } from '../market/quotes.ts';
import type { Cohort, CohortRate, Firm, Membership, NamedMatrix, NamedSeries } from '../market/records.ts';
import type { Remark } from '../market/remarks.ts';
import type { Trade } from '../market/trade.ts';

export const KINDS = [
  'quotes',
  'pool',
  'panel',
  'cohorts',
  'rates',
  'matrix',
  'membership',
  'firms',
  'trades',
  'defaults',
  'marks',
] as const;
export type Kind = (typeof KINDS)[number];

export const UNITS = ['decimal', 'percent', 'bp'] as const;
export type Unit = (typeof UNITS)[number];

/** The quantities whose unit a file may leave open. */
export const QUANTITIES = [
  'strike',
  'spread',
  'upfront',
  'index_spread',
  'recovery',
  'rate',
  'value',
  'correlation',
  'weight',
  'coupon',
] as const;
export type Quantity = (typeof QUANTITIES)[number];

export const MEASURES = ['spreads', 'prices', 'returns'] as const;
export type Measure = (typeof MEASURES)[number];

export const DATE_ORDERS = ['dmy', 'mdy'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

export const DECIMAL_MARKS = ['point', 'comma'] as const;
export type DecimalMark = (typeof DECIMAL_MARKS)[number];

/** What a blotter's buying, being long or a positive notional is of. */
export const SIDE_OBJECTS = ['protection', 'risk'] as const;
export type SideObject = (typeof SIDE_OBJECTS)[number];

/** When a trade's upfront is positive: where the buyer of protection pays it, where you receive it, where you pay it, or always. */
export const UPFRONT_SIGNS = ['buyer', 'received', 'paid', 'unsigned'] as const;
export type UpfrontSign = (typeof UPFRONT_SIGNS)[number];

export const NOTIONAL_UNITS = ['ones', 'thousands', 'millions'] as const;
export type NotionalUnit = (typeof NOTIONAL_UNITS)[number];

export const ROW_FATES = ['keep', 'skip'] as const;
export type RowFate = (typeof ROW_FATES)[number];

export interface Panel {
  /** Rising. Empty for a series that came without dates. */
  dates: string[];
  /** Absent when the file does not say; the values are then as written. */
  measure?: Measure;
  /** Spreads and returns are decimals. */
  series: NamedSeries[];
}

export type Dataset =
  | { kind: 'quotes'; sets: QuoteSet[] }
  | ({ kind: 'pool' } & Editions<PoolEdition>)
  | { kind: 'panel'; panel: Panel }
  | { kind: 'cohorts'; cohorts: Cohort[] | CohortRate[] }
  | ({ kind: 'rates' } & Editions<CurveEdition>)
  | { kind: 'matrix'; matrix: NamedMatrix }
  | { kind: 'membership'; children: Membership[] }
  | { kind: 'firms'; firms: Firm[] }
  | { kind: 'trades'; trades: Trade[] }
  | { kind: 'defaults'; defaults: ListedDefault[] }
  | { kind: 'marks'; marks: TradeMark[] };

export type DatasetOf<K extends Kind> = Extract<Dataset, { kind: K }>;

/** What can stop an import although every cell was read. */
export const DOUBTS = [
  'tenors',
  'rates',
  'spreads',
  'fields',
  'rest',
  'index',
  'levels',
  'coupons',
  'sizes',
  'currencies',
] as const;
export type Doubt = (typeof DOUBTS)[number];

/** Rows and columns count from 1. A negative last row is that many filled rows before the end. */
export interface CellRange {
  firstRow?: number;
  lastRow?: number;
  firstColumn?: number;
  lastColumn?: number;
}

/** Corrections to how a file is understood, and what it lacks. */
export interface ReadOptions {
  kind?: Kind;
  /** What a column holds, by its header or as `column C`: a column name of the product's own layouts, or `ignore`. */
  columns?: Record<string, string>;
  units?: Partial<Record<Quantity, Unit>>;
  dateOrder?: DateOrder;
  decimal?: DecimalMark;
  encoding?: string;
  sheet?: string;
  /** One of a sheet's tables, from 1. */
  table?: number;
  /** The cells that hold the table, in place of those that are found. */
  block?: CellRange;
  /** The file's own row numbers. An empty list means that there is no header. */
  headerRows?: number[];
  /** The doubts to go on in spite of. */
  accept?: Doubt[];
  date?: string;
  index?: string;
  tenor?: string;
  indexSpread?: number;
  /** In place of a spread: 1 less the index's price. */
  indexUpfront?: number;
  /** The user's own index families. */
  indices?: IndexFamily[];
  /** The indices that have quotes. Where given, a trade must be on one of them or on a family. */
  quoted?: string[];
  /** The market against which each trade's level is checked. It stands for `quoted` too. */
  quotes?: QuoteSet[];
  sides?: SideObject;
  /** Whose book it is, where trades name their buyer and seller. */
  party?: string;
  upfrontSign?: UpfrontSign;
  notionalUnit?: NotionalUnit;
  /** What becomes of the rows with a status, by its text. */
  statuses?: Record<string, RowFate>;
  /** The book's trades. Where given, a mark must be of one of them. */
  booked?: Booked[];
  /** The defaults that are known already. A file may repeat them, but not contradict them. */
  listed?: ListedDefault[];
  /** The running coupon under upfronts that state none. */
  coupon?: number;
  /** How many tranches, from the most junior, are upfronts where the file does not say. */
  upfronts?: number;
  tier?: string;
  currency?: string;
  rateType?: RateType;
  measure?: Measure;
}

/** Something that the user must supply before the data can be used. */
export interface Need {
  option:
    | 'date'
    | 'tenor'
    | 'dateOrder'
    | 'decimal'
    | 'units'
    | 'kind'
    | 'columns'
    | 'accept'
    | 'sides'
    | 'party'
    | 'notionalUnit'
    | 'statuses';
  quantity?: Quantity;
  message: string;
  /** For a question: each answer, with the options that give it. */
  answers?: { label: string; options: ReadOptions }[];
}

export interface Counts {
  sets?: number;
  names?: number;
  dates?: number;
  groups?: number;
  points?: number;
  trades?: number;
  defaults?: number;
  marks?: number;
}

export interface ColumnReading {
  header: string;
  /** Its name in `ReadOptions.columns`. */
  key: string;
  /** Absent for a column that is not used. */
  role?: string;
}

export interface UnitReading {
  quantity: Quantity;
  unit: Unit;
  basis: 'chosen' | 'label' | 'layout' | 'size';
}

export interface GridCell {
  text: string;
  use: 'data' | 'header' | 'left out';
  reason?: string;
}

/** The two ends of a table as they stand in the file, with what became of each cell. */
export interface Grid {
  /** The file's own column numbers, and how many more there are to the right. */
  columns: number[];
  moreColumns: number;
  rows: { number: number; skippedBefore: number; filledAfter: number; cells: GridCell[] }[];
}

/** What was understood of one table of a text file or a sheet. */
export interface Reading {
  source: string;
  sheet?: string;
  /** Where a sheet has several. */
  table?: number;
  kind?: Kind;
  /** Present only when there is no error and nothing is needed. */
  data?: Dataset;
  error?: string;
  needs: Need[];
  remarks: Remark[];
  counts: Counts;
  columns: ColumnReading[];
  units: UnitReading[];
  /** The first rows under the header, as written. */
  preview: string[][];
  grid?: Grid;
}

export interface InputFile {
  name: string;
  bytes: Uint8Array;
}
