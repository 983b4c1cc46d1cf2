// Each name's risk across the book, with the CDS that would hedge it; and the book's gamma and recovery risk.
import type { LiveBook } from '../../book/live.ts';
import { nameKey } from '../../market/defaults/listed.ts';
import { distinctRemarks, type Remark } from '../../market/remarks.ts';
import { BASIS_POINT } from '../../market/units.ts';
import { groupBy, sum } from '../../math/arrays.ts';
import type { Work } from '../core/work.ts';
import { byCurrency, type Held, type Live, runLive, type TradeLine, whenAll } from '../shared/liveBook.ts';
import type * as tasks from './tasks.ts';

export const WIDENINGS = [0.01, 0.025, 0.05];

/** Amounts are the book's profits. */
export interface NameLine {
  name: string;
  /** It stands for any one of a pool of equal names. */
  isUnnamed?: boolean;
  currency?: string;
  sector?: string;
  /** Its own, at 5Y. */
  spread: number;
  /** For this name alone 1 bp wider. */
  spread01: number;
  /** For it 100, 250 and 500 bp wider. */
  wider: { by: number; profit: number }[];
  jumpToDefault: number;
  /** The 5Y protection on the name that leaves no spread 01: positive to buy. */
  hedge: number;
  /** With that hedge on. */
  hedgedJumpToDefault: number;
}

export interface NamesTotal extends tasks.Convexity {
  currency?: string;
}

export interface NamesInputs extends Held {
  needs: { names: boolean; convexity: boolean };
}

export interface NamesResult {
  date: string;
  /** The largest jump to default first. */
  names?: NameLine[];
  trades?: (TradeLine & tasks.Convexity)[];
  totals?: NamesTotal[];
  remarks: Remark[];
}

const LOT = 1000;

function namesIn(books: LiveBook[], work: Work<typeof tasks>) {
  const asked = books.map((book) => {
    const moves = whenAll([BASIS_POINT, ...WIDENINGS].map((by) => work.result('nameTotals', { book, by })));
    const units = work.result('unitHedges', book);
    return moves && units && { book, moves, units };
  });
  const arrived = whenAll(asked);
  if (!arrived) return undefined;
  const rows = arrived.flatMap(({ book: { label, currency }, moves: [own, ...wider], units }) => {
    const unitOf = new Map(units.map((unit) => [unit.name, unit]));
    const profitsOf = wider.map(({ names }) => new Map(names.map(({ name, spread01 }) => [name, spread01])));
    return own.names.map((risk) => ({
      ...risk,
      currency,
      // Equal names have no name, and those of one index are not those of another.
      name: risk.isUnnamed ? `${risk.name} (${label})` : risk.name,
      unit: unitOf.get(risk.name),
      wider: profitsOf.map((profits) => profits.get(risk.name) ?? NaN),
    }));
  });
  const names = [...groupBy(rows, ({ currency, name }) => `${currency} ${nameKey(name)}`).values()].map(
    (own): NameLine => {
      const [{ name, isUnnamed, currency, unit }] = own;
      const spread01 = sum(own.map((row) => row.spread01));
      const jumpToDefault = sum(own.map((row) => row.jumpToDefault));
      const hedge = LOT * Math.round(-spread01 / (unit?.spread01 ?? NaN) / LOT) + 0;
      return {
        name,
        isUnnamed,
        currency,
        sector: unit?.sector,
        spread: unit?.spread ?? NaN,
        spread01,
        wider: WIDENINGS.map((by, at) => ({ by, profit: sum(own.map(({ wider }) => wider[at])) })),
        jumpToDefault,
        hedge,
        hedgedJumpToDefault: jumpToDefault + hedge * (unit?.jumpToDefault ?? NaN),
      };
    },
  );
  return {
    names: names.sort((one, other) => Math.abs(other.jumpToDefault) - Math.abs(one.jumpToDefault)),
    remarks: distinctRemarks(arrived.flatMap(({ moves }) => moves.flatMap(({ remarks }) => remarks))),
  };
}

function convexityOf({ books, linesOf }: Live, work: Work<typeof tasks>) {
  const arrived = whenAll(books.map((book) => work.result('convexities', book)));
  if (!arrived) return undefined;
  const figures = arrived.flatMap(({ trades }) => trades);
  const trades = linesOf(books).map((trade, at) => ({ ...trade, ...figures[at] }));
  const totals = byCurrency(trades).map(({ currency, books: own }) => {
    // A total that lacked some trades would pass for the whole.
    const total = (part: keyof tasks.Convexity) =>
      own.some((trade) => trade[part] === null) ? null : sum(own.map((trade) => trade[part] ?? 0));
    return { currency, gamma: total('gamma'), recovery01: total('recovery01') };
  });
  return { trades, totals, remarks: arrived.flatMap(({ remarks }) => remarks) };
}

export function runNames(inputs: NamesInputs, work: Work<typeof tasks>): NamesResult | undefined {
  const live = runLive(inputs, work);
  if (!live) return undefined;
  const names = inputs.needs.names ? namesIn(live.books, work) : undefined;
  const convexity = inputs.needs.convexity ? convexityOf(live, work) : undefined;
  const remarks = [live, names, convexity].flatMap((own) => own?.remarks ?? []);
  return { date: inputs.date, ...names, ...convexity, remarks };
}
