import { assumption, doubt, type Remark } from '../market/remarks.ts';
import { someOf } from '../market/units.ts';
import { groupBy, unique } from '../math/arrays.ts';
import { InputError, placed } from '../math/errors.ts';
import { dateOrderEvidence, dateReadings, looksLikeDate } from './cells/dates.ts';
import { type Role, roleOf, unitOfLabel } from './cells/headers.ts';
import { type Nature, natureOf } from './cells/natures.ts';
import { type Figure, isMissing, looksNumeric, parseFigure } from './cells/numbers.ts';
import { settleMark } from './decimalMark.ts';
import { columnLetters } from './layout/account.ts';
import { type Frame, withoutRecords } from './layout/frame.ts';
import { lineOf } from './layout/lines.ts';
import { rolesByValues } from './rolesByValues.ts';
import type { Table } from './table.ts';
import type { DateOrder, DecimalMark, Doubt, Need, ReadOptions, UnitReading } from './types.ts';

const SAMPLE_CELLS = 40;
/** Where taking the wrong one of two columns would change a price. */
const FIGURE_ROLES: Role[] = [
  'spread',
  'upfront',
  'recovery',
  'notional',
  'discount_factor',
  'factor',
  'cumulative_loss',
];

/** A framed table being read: typed access to its cells, and the record of what was assumed along the way. */
export class Sheet {
  frame: Frame;
  readonly options: ReadOptions;
  /** The headers after the user's corrections. */
  readonly headers: string[];
  readonly roles: (Role | undefined)[];
  readonly remarks: Remark[] = [];
  readonly needs: Need[] = [];
  readonly units: UnitReading[] = [];
  /** What each column was used as. */
  readonly used = new Map<number, string>();
  /** The roles that the kind would have read, and that no column has. */
  readonly lacking = new Set<Role>();
  /** The records that were not read, with the reason. */
  readonly dropped = new Map<number, string>();
  /** The file, with the sheet and the table where there are several. */
  readonly source: string;
  /** Each column's name in the user's corrections. */
  readonly keys: string[];
  /** The columns that the user has not set aside. */
  readonly columns: number[];
  /** The columns whose role comes from their values, under a header that is not known. */
  readonly knownByValues: Map<number, Role>;
  private readonly samples = new Map<number, string[]>();
  private readonly natures = new Map<number, Nature>();
  private mark?: DecimalMark;
  private order?: DateOrder;

  constructor(frame: Frame, options: ReadOptions, source = frame.block.table.source) {
    this.source = source;
    this.frame = frame;
    this.options = options;
    const corrections = new Map(
      Object.entries(options.columns ?? {}).map(([header, role]) => [header.toLowerCase(), role]),
    );
    const counts = groupBy(frame.headers, (header) => header.toLowerCase());
    const letters = frame.headers.map((_, column) => (frame.rows.length > 0 ? this.crossName(0, column) : ''));
    this.keys = frame.headers.map((header, column) =>
      header && counts.get(header.toLowerCase())?.length === 1 ? header : letters[column],
    );
    this.headers = frame.headers.map(
      (header, column) =>
        corrections.get(this.keys[column].toLowerCase()) ??
        corrections.get(header.toLowerCase()) ??
        (frame.keyColumns.length === 0 ? corrections.get(letters[column].toLowerCase()) : undefined) ??
        header,
    );
    this.roles = this.headers.map(roleOf);
    this.columns = [...this.headers.keys()].filter((column) => this.roles[column] !== 'ignore');
    this.knownByValues = rolesByValues(this);
    for (const [column, role] of this.knownByValues) this.roles[column] = role;
  }

  get table(): Table {
    return this.frame.block.table;
  }

  /** All that is written over the table. */
  get heading(): string {
    const { titles, block } = this.frame;
    return [...titles, ...(block.sheetTitles ?? [])].join(' ');
  }

  get rowCount(): number {
    return this.frame.rows.length;
  }

  isCorrected(column: number): boolean {
    return this.headers[column] !== this.frame.headers[column];
  }

  /** The column of the first of the roles that has one. A header that the user corrected comes before a synonym. */
  find(...roles: Role[]): number | undefined {
    for (const role of roles) {
      const matches = this.columns.filter((column) => this.roles[column] === role);
      if (matches.length > 0)
        return (
          matches.find((column) => this.isCorrected(column)) ??
          matches.find((column) => this.headers[column] === role) ??
          matches[0]
        );
    }
    return undefined;
  }

  use<Column extends number | undefined>(column: Column, as: string): Column {
    if (column !== undefined) this.used.set(column, as);
    return column;
  }

  take(role: Role, ...alternatives: Role[]): number | undefined {
    const column = this.find(role, ...alternatives);
    if (column === undefined) this.lacking.add(role);
    if (column !== undefined && FIGURE_ROLES.includes(role))
      this.askAmong(role, [
        column,
        ...this.columns.filter((other) => other !== column && this.roles[other] === this.roles[column]),
      ]);
    return this.use(column, role);
  }

  /** Asks which of several columns has a role, unless the first was chosen or the others say the same. */
  askAmong(role: string, [first, ...others]: number[]): void {
    const differs = (other: number) =>
      this.holdsNumbers(other) && this.frame.rows.some((row) => row[other] && row[other] !== row[first]);
    const rivals = others.filter(differs);
    if (rivals.length === 0 || this.isCorrected(first) || this.headers[first] === role) return;
    const all = [first, ...rivals];
    const headers = all.map((column) => `"${this.frame.headers[column]}"`);
    this.askWhich(`${someOf(headers, 4)} could each be the ${role.replace('_', ' ')}. Choose one.`, role, all);
  }

  askWhich(message: string, role: string, columns: number[]): void {
    const answers = columns.map((column) => ({
      label: this.keys[column],
      options: { columns: { [this.keys[column]]: role } },
    }));
    this.need({ option: 'columns', message, answers });
  }

  /** Asks what a column holds. To ignore it is always an answer. */
  askWhat(column: number, message: string, roles: string[], likely: Need['answers'] = []): void {
    const answer = (label: string, role: string) => ({ label, options: { columns: { [this.keys[column]]: role } } });
    const named = roles.map((role) => answer(`It is the ${role.replaceAll('_', ' ')}`, role));
    this.need({ option: 'columns', message, answers: [...likely, ...named, answer('Ignore that column', 'ignore')] });
  }

  /** Stops the import over something that was read but makes no sense, until the user says that it is so. */
  doubt(kind: Doubt, message: string, answers: Need['answers'] = []): void {
    if (this.options.accept?.includes(kind)) this.remark(doubt(`accepted-${kind}`, message));
    else
      this.need({
        option: 'accept',
        message,
        answers: [...answers, { label: 'It is right as it is', options: { accept: [kind] } }],
      });
  }

  leaveOut(row: number, reason: string): void {
    this.dropped.set(row, reason);
  }

  /** Takes records out of the table, so that nothing later sees them. The rows after them move up. */
  setAside(reasons: Map<number, string>): void {
    if (reasons.size === 0) return;
    this.frame = withoutRecords(this.frame, reasons);
    this.samples.clear();
    this.natures.clear();
  }

  /** A column's first filled cells. */
  sample(column: number | undefined): string[] {
    if (column === undefined) return [];
    const known = this.samples.get(column);
    if (known) return known;
    const cells: string[] = [];
    for (let row = 0; row < this.rowCount && cells.length < SAMPLE_CELLS; row++) {
      const text = this.stated(row, column);
      if (text) cells.push(text);
    }
    this.samples.set(column, cells);
    return cells;
  }

  natureOf(column: number): Nature {
    const nature = this.natures.get(column) ?? natureOf(this.sample(column));
    this.natures.set(column, nature);
    return nature;
  }

  /** Whether most of a column's first filled cells pass a test. */
  holds(column: number | undefined, test: (text: string) => unknown): boolean {
    const cells = this.sample(column);
    return cells.length > 0 && cells.filter((text) => test(text)).length >= cells.length / 2;
  }

  holdsNumbers(column: number | undefined): boolean {
    return this.holds(column, looksNumeric);
  }

  holdsDates(column: number | undefined): boolean {
    return this.holds(column, looksLikeDate);
  }

  text(row: number, column: number | undefined): string {
    return column === undefined ? '' : (this.frame.rows[row][column] ?? '');
  }

  /** Undefined where the cell is missing. */
  stated(row: number, column: number | undefined): string | undefined {
    const text = this.text(row, column);
    return isMissing(text) ? undefined : text;
  }

  /** The row as the file's user counts it. */
  rowName(row: number): string {
    const line = this.frame.lines[row];
    return this.frame.isTurned ? `column ${columnLetters(line)}` : `row ${line}`;
  }

  private crossName(row: number, column: number): string {
    const line = this.frame.crossLine(row, column);
    return this.frame.isTurned ? `row ${line}` : `column ${columnLetters(line)}`;
  }

  /** Within the table. */
  spot(row: number, column: number): string {
    const header = this.frame.headers[column] ? ` (${this.frame.headers[column]})` : '';
    return `${this.rowName(row)}, ${this.crossName(row, column)}${header}`;
  }

  place(row: number, column?: number): string {
    return `${this.source}, ${column === undefined ? this.rowName(row) : this.spot(row, column)}`;
  }

  /** Refuses a cell, quoting it before the complaint. */
  refuse(row: number, column: number | undefined, complaint: string): never {
    const text = this.text(row, column);
    throw new InputError(
      `${this.place(row, column)}: ${text ? `"${text.slice(0, 60)}"` : 'an empty cell'} ${complaint}.`,
    );
  }

  /** Runs a check of typed data, and gives its complaint the row's place. */
  atRow(row: number, check: () => void): void {
    try {
      check();
    } catch (error) {
      throw placed(this.place(row), error);
    }
  }

  remark(remark: Remark): void {
    if (!this.remarks.some(({ text }) => text === remark.text)) this.remarks.push(remark);
  }

  need(need: Need): void {
    if (!this.needs.some(({ option, quantity }) => option === need.option && quantity === need.quantity))
      this.needs.push(need);
  }

  /** The number in a cell, or in a part of it, or undefined where it is missing. */
  figure(row: number, column: number | undefined, text = this.text(row, column)): Figure | undefined {
    if (column === undefined || text === '') return undefined;
    this.mark ??= this.options.decimal ?? settleMark(this);
    const figure = parseFigure(text, this.mark) ?? (this.table.separator ? undefined : parseFigure(text, 'comma'));
    if (figure || isMissing(text)) return figure;
    return this.refuse(
      row,
      column,
      looksNumeric(text) ? `is not a number in a file with decimal ${this.mark}s` : 'is not a number',
    );
  }

  /** All that the header says of a column. */
  label(column: number): string {
    return lineOf(unique([this.headers[column], this.frame.headers[column], this.frame.units[column]]));
  }

  labelUnit(column: number | undefined) {
    return column === undefined ? undefined : (unitOfLabel(this.headers[column]) ?? unitOfLabel(this.label(column)));
  }

  /** Settles day against month from all the cells of all the date columns. Call it before `date`. */
  settleDates(...columns: (number | undefined)[]): void {
    this.order = this.options.dateOrder;
    if (this.order) return;
    const { proven, twoWay } = dateOrderEvidence(
      new Set(this.frame.rows.flatMap((_, row) => columns.map((column) => this.text(row, column)))),
    );
    if (twoWay)
      this.need({
        option: 'dateOrder',
        message: `No date shows whether "${twoWay}" has its day or its month first. Choose the order.`,
      });
    if (proven)
      this.remark(
        assumption(
          'date-order',
          `Dates are read with the ${proven === 'dmy' ? 'day' : 'month'} first, as the column shows.`,
        ),
      );
    this.order = proven;
  }

  date(row: number, column: number | undefined): string {
    const readings = dateReadings(this.text(row, column), this.table.epoch);
    if (!readings) this.refuse(row, column, 'is not a date');
    return (
      readings[this.order ?? 'dmy'] ??
      this.refuse(
        row,
        column,
        `is not a date with the ${this.order === 'mdy' ? 'month' : 'day'} first, like the others`,
      )
    );
  }
}
