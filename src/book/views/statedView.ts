// The view that a trader's statements give: the least change to the market, in relative entropy, that agrees with them.
import { WHOLE_POOL } from '../../copulas/implied/states.ts';
import { regrid } from '../../copulas/implied/view.ts';
import type { Chain } from '../../copulas/joint/chain.ts';
import { type DatedTilt, tiltedAtDates, tiltedChain } from '../../copulas/joint/dated.ts';
import { amountAt, fitJoint, type JointFit, type JointOptions } from '../../copulas/joint/fit.ts';
import { momentsOf } from '../../copulas/joint/covariance.ts';
import { meansGiven } from '../../copulas/joint/pathSums.ts';
import { chainUnder, hazardsTo, horizonOf, type TenorView } from '../../copulas/joint/view.ts';
import type { SetInMarket } from '../../market/days/marketOn.ts';
import { levelText, type QuoteSet } from '../../market/quotes.ts';
import { dot, extent } from '../../math/arrays.ts';
import { demand, unlessRefused, within } from '../../math/errors.ts';
import { findRoot } from '../../math/roots.ts';
import { quoteLabel } from '../../tranches/joint/report.ts';
import { aboutDefaults } from './aboutDefaults.ts';
import { aboutCorrelation, aboutPrice } from './aboutPrices.ts';
import { leastChange, leastChangeOfWeights } from './leastChange.ts';
import { scaledAtDate } from './scaledAtDate.ts';
import type { Statement } from './statements.ts';
import { type Condition, tranchesAt, type Understood, viewedContract } from './viewedContract.ts';

export interface StatedView {
  view: TenorView;
  /** How each statement was read, beside what the market says of it; and last, what else moves. */
  readings: string[];
}

export interface ViewRequest {
  sets: QuoteSet[];
  options: JointOptions;
  /** The same quotes as base correlation takes them, for a statement about correlation. */
  tenors: SetInMarket[];
  statements: Statement[];
  /** Of a statement that names none. */
  tenor: string;
  /** The labels of quotes that must stay. */
  locks: string[];
}

/** Of a quote's size, or of a chance. */
const AGREES = 1e-5;
/** A path may be made this much less likely than another, in logarithms, and no more, so that none underflows. */
const STEEPEST_TILT = 100;
/** A scenario that the start all but rules out can still be brought back. */
const LEAST_WEIGHT = 1e-30;

const isSameDate = (one: number, other: number): boolean => Math.abs(one - other) < 1e-6;

/** What the statements about other dates do to the paths, when all are met together by the least change. */
function datedTilts(start: Chain, conditions: Condition[], years: number): DatedTilt[] {
  const isElsewhere = ({ dated }: Condition) => dated !== undefined && !isSameDate(dated.years, years);
  if (!conditions.some(isElsewhere)) return [];
  const amounts = conditions.map(({ amount }) => amount);
  const multipliers = leastChange(
    (own) => {
      const { chain, logTotal } = tiltedChain(start, amounts, own);
      return { logTotal, moments: () => momentsOf(chain, amounts) };
    },
    // This need only be near: the weights at the view's own tenor then meet the statements exactly.
    conditions.map(({ slack = 1e-7 }) => slack),
  );
  return conditions.flatMap((condition, at) => {
    if (!condition.dated || !isElsewhere(condition) || Math.abs(multipliers[at]) < AGREES) return [];
    const logs = Array.from(condition.dated.byPoint, (amount) => multipliers[at] * amount);
    const { high } = extent(logs);
    const logFactors = logs.map((log) => Number(Math.max(log - high, -STEEPEST_TILT).toFixed(4)));
    return { years: condition.dated.years, logFactors };
  });
}

/**
 * Every hazard rate times the one factor that meets a statement. The least change would put all of a widening
 * into the catastrophe, which is a view on correlation that nobody stated.
 */
function scaledToMeet(hazards: number[], weights: number[], amounts: number[]): number[] {
  const scaled = (logFactor: number) => regrid(hazards, weights, hazards, (hazard) => hazard * Math.exp(logFactor));
  const rises = amounts[amounts.length - 1] > amounts[0];
  const search = { low: Math.log(0.25), high: Math.log(50), guess: 0, rises, tolerance: 1e-9 };
  return scaled(findRoot((logFactor) => dot(scaled(logFactor), amounts), search).x);
}

const MOST_MOVES_TOLD = 3;
/** In proportion to a spread. */
const WORTH_TELLING = 0.005;

/** The index, which a view can move far without a word, and then the tranches that move most. */
function otherMoves(fit: JointFit, view: Chain, tenor: string, spoken: string[]): string[] {
  const moves = [WHOLE_POOL, ...tranchesAt(fit, tenor)].flatMap(
    (strikes) =>
      unlessRefused(() => {
        const { label, style, isIndex, marketLevel, levelUnder } = viewedContract(fit, strikes, tenor);
        const size = Math.abs(Math.log(levelUnder(view, 'spread') / marketLevel('spread')));
        const [before, after] = [marketLevel(style), levelUnder(view, style)].map((level) => levelText(style, level));
        const name = isIndex ? 'the index' : label.replace(`${tenor} `, '');
        const text = `${name} from ${before} to ${after}`;
        return size > WORTH_TELLING && !spoken.includes(label) ? { text, rank: isIndex ? Infinity : size } : [];
      }) ?? [],
  );
  const told = moves.sort((a, b) => b.rank - a.rank).slice(0, MOST_MOVES_TOLD);
  const list = new Intl.ListFormat('en-GB').format(told.map(({ text }) => text));
  return told.length > 0 ? [`At ${tenor} that also moves ${list}.`] : [];
}

/** Statements about correlation are read last, at the level of the index that the others state. */
function understandAll(fit: JointFit, { statements, tenors, tenor: usual }: ViewRequest, tenor: string) {
  const prices = new Map(
    statements.flatMap((statement) =>
      statement.kind === 'price'
        ? [[statement, within(`"${statement.text}"`, () => aboutPrice(fit, statement, usual))] as const]
        : [],
    ),
  );
  const index = [...prices.values()].find(({ indexRatio }) => indexRatio !== undefined);
  const understood = statements.map((statement): Understood =>
    within(`"${statement.text}"`, () => {
      if (statement.kind === 'price') return prices.get(statement) ?? aboutPrice(fit, statement, usual);
      if (statement.kind !== 'correlation') return aboutDefaults(fit, statement, tenor);
      return aboutCorrelation(fit, statement, usual, { tenors, indexRatio: index?.indexRatio ?? 1 });
    }),
  );
  const expected = understood[statements.findIndex(({ kind }) => kind === 'defaults')] as Understood | undefined;
  return { understood, ofLevel: (index ?? expected)?.conditions[0] };
}

/** The view is of the quoted tenor nearest that of the first statement about a level, or else of the usual one. */
export function statedView(request: ViewRequest): StatedView {
  const { sets, options, statements, locks } = request;
  const fit = fitJoint(sets, options);
  const first = statements.find((statement) => statement.kind === 'price' || statement.kind === 'correlation');
  const { tenor, step, years } = horizonOf(fit, first?.tenor ?? request.tenor);
  const { understood, ofLevel } = understandAll(fit, request, tenor);
  const locked = fit.quotes.flatMap((entry): Condition[] => {
    const label = quoteLabel({ ...entry.quote, tenor: entry.tenor });
    return locks.includes(label) ? [{ amount: amountAt(entry, entry.level), text: `the lock on ${label}` }] : [];
  });
  const conditions = [...understood.flatMap((own) => own.conditions), ...locked];

  // A statement of level at another tenor scales the hazard rates, which needs no tilt of its own.
  const tilting = conditions.map((own) => (own === ofLevel ? { ...own, dated: undefined } : own));
  const scalings: DatedTilt[] = [];
  let scaled = ofLevel;
  for (const { conditions: own } of understood.filter((_, at) => 'by' in statements[at])) {
    const scaling = scaledAtDate(tiltedAtDates(fit.tilt.chain, scalings), own[0]);
    if (!scaling) continue;
    scalings.push(scaling);
    scaled ??= own[0];
  }
  const tilts = [...scalings, ...datedTilts(tiltedAtDates(fit.tilt.chain, scalings), tilting, years)];
  const chain = tiltedAtDates(fit.tilt.chain, tilts);
  // The weights themselves hold a tilt at the view's own maturity.
  const dated = tilts.filter((tilt) => !isSameDate(tilt.years, years));
  const amounts = conditions.map(({ amount }) => Array.from(meansGiven(chain, amount, step).slice(1)));
  const hazards = hazardsTo(years);
  const [market, tilted] = [fit.tilt.chain, chain].map(({ reached }) => Array.from(reached[step].slice(1)));
  // In the market, a bad first year mostly leads to a catastrophe. That is no part of a statement that scaling has met.
  const unscaled = scalings.length > 0 ? market : tilted;
  const start = scaled ? scaledToMeet(hazards, unscaled, amounts[conditions.indexOf(scaled)]) : tilted;
  const weights = leastChangeOfWeights(
    start.map((weight) => Math.max(weight, LEAST_WEIGHT)),
    amounts,
    conditions.map(({ slack = 0 }) => slack),
  );
  const unmet = conditions.filter(({ slack }, at) => !slack && !(Math.abs(dot(weights, amounts[at])) < AGREES));
  demand(
    unmet.length === 0,
    `No view of ${tenor} agrees with all of that. It cannot meet: ${unmet.map(({ text }) => text).join('; ')}.`,
  );

  const view = { tenor, hazards, weights, market, ...(dated.length > 0 && { dated }) };
  const paths = chainUnder(fit, view);
  const spoken = understood.flatMap(({ labels }) => labels);
  return {
    view,
    readings: [...understood.map(({ reading }) => reading(paths)), ...otherMoves(fit, paths, tenor, spoken)],
  };
}
