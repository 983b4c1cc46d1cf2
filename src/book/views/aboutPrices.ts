// Statements about the level of the index, a tranche or correlation.
import type { Chain } from '../../copulas/joint/chain.ts';
import type { JointFit } from '../../copulas/joint/fit.ts';
import { WHOLE_POOL } from '../../copulas/implied/states.ts';
import type { SetInMarket } from '../../market/days/marketOn.ts';
import { upfrontOver } from '../../market/legs.ts';
import { levelText, type QuoteStyle } from '../../market/quotes.ts';
import { bpText, fixed, fromBp, fromPercent, fromPrice, percentText, toPercent, toPrice } from '../../market/units.ts';
import { sum } from '../../math/arrays.ts';
import { demand } from '../../math/errors.ts';
import { correlationMove, spreadMove } from '../../valuation/moves.ts';
import { Valuation } from '../../valuation/valuation.ts';
import type { Move, Statement } from './statements.ts';
import { strikesOf, tranchesAt, type Understood, viewedContract, type ViewedContract } from './viewedContract.ts';

/** A bare figure below this, for an index that is quoted as a price, is a price. */
const HIGHEST_BARE_PRICE = 130;

interface Target {
  style: QuoteStyle;
  level: number;
  /** Whether it was said as a price, which rises as the upfront falls. */
  isPrice?: boolean;
}

/** A change in percent is in proportion to the spread. Points are of upfront, or of price where the index is quoted so. */
function targetOf(
  { isLevel, figure, unit, isOfSpread, isUpfront, coupon }: Move,
  contract: ViewedContract,
  isPriced: boolean,
): Target {
  const isBarePrice = unit === undefined && (isLevel ? figure < HIGHEST_BARE_PRICE : !isOfSpread);
  if (isPriced && !isUpfront && (isBarePrice || unit === 'points')) {
    const change = fromPercent(isOfSpread ? figure : -figure);
    return {
      style: 'upfront',
      level: isLevel ? fromPrice(figure) : contract.marketLevel('upfront') + change,
      isPrice: true,
    };
  }
  const byUnit = {
    bp: 'spread',
    points: 'upfront',
    '%': isLevel ? 'upfront' : 'spread',
    none: contract.style,
  } as const;
  const style = isUpfront || coupon !== undefined ? 'upfront' : byUnit[unit ?? 'none'];
  const now = contract.marketLevel(style);
  if (!isLevel && unit === '%' && style === 'spread') return { style, level: now * (1 + figure / 100) };
  const amount = (unit === 'bp' || style === 'spread' ? fromBp : fromPercent)(figure);
  return { style, level: isLevel ? amount : now + amount };
}

/** "Widens to 50" from 58 was said with another market in mind. */
function checkDirection({ isLevel, direction }: Move, change: number, now: string): void {
  demand(!isLevel || !direction || direction * change >= 0, `It is at ${now}, so that is a move the other way.`);
}

/** `indexRatio` is of the index's stated spread to the market's, where the statement is about the index. */
export function aboutPrice(
  fit: JointFit,
  { text, subject, tenor: stated, move }: Extract<Statement, { kind: 'price' }>,
  usualTenor: string,
): Understood & { indexRatio?: number } {
  const tenor = stated ?? usualTenor;
  const contract = viewedContract(fit, strikesOf(fit, subject, tenor), tenor, move.coupon);
  const { label, coupon, isIndex } = contract;
  const { style, level, isPrice } = targetOf(move, contract, isIndex && fit.market.terms?.quotedAs === 'price');
  demand(style === 'upfront' || level > 0, `That leaves a spread of ${bpText(level)}, and it must be above zero.`);
  demand(style === 'spread' || Math.abs(level) < 1, `An upfront of ${percentText(level)} is more than the notional.`);
  const now = contract.marketLevel(style);
  const said = (own: number) => (isPrice ? `a price of ${fixed(toPrice(own), 2)}` : levelText(style, own));
  checkDirection(move, isPrice && !move.isOfSpread ? now - level : level - now, said(now));

  const reading = (view: Chain) => {
    const over = style === 'upfront' && !isPrice ? `, over ${bpText(coupon, 0)}` : '';
    const asQuoted =
      style === contract.style
        ? ''
        : `, which is ${levelText(contract.style, contract.levelUnder(view, contract.style))}${contract.style === 'upfront' ? ' upfront' : ''}`;
    if (said(level) === said(now)) return `${label} stays at ${said(now)}.`;
    return `${label} goes from ${isPrice ? '' : "the market's "}${said(now)} to ${said(level)}${over}${asQuoted}.`;
  };
  const indexRatio = isIndex ? contract.indexSpreadAt(style, level) / contract.marketLevel('spread') : undefined;
  return { conditions: [contract.conditionAt(text, style, level)], labels: [label], reading, indexRatio };
}

/** The prices that a move in correlation implies need not be free of arbitrage, so they are met as nearly as they can be. */
const CORRELATION_SLACK = 1e-5;
/** The share of such a move that must be reached for it to pass without a word. */
const NEARLY_ALL = 0.9;

/**
 * Base correlations move, all of them or up to a stated strike, and the tranches take the prices that follow. The index is
 * at `indexRatio` times the market's spread.
 */
export function aboutCorrelation(
  fit: JointFit,
  { text, subject, tenor: stated, move }: Extract<Statement, { kind: 'correlation' }>,
  usualTenor: string,
  { tenors, indexRatio }: { tenors: SetInMarket[]; indexRatio: number },
): Understood {
  const tenor = stated ?? usualTenor;
  const quoted = tranchesAt(fit, tenor).filter(({ detach }) => detach < 1);
  demand(quoted.length > 0, `No ${tenor} tranche is quoted, so there is no correlation to move.`);
  demand(move.unit !== 'bp', 'Correlation moves in points, or in percent of itself.');
  const valuation = Valuation.ofQuotes(tenors, {});
  const on = { tenor };
  const points = valuation.sourcesOf(on)[0].model().correlations?.points ?? [];
  const strike = subject ? strikesOf(fit, subject, tenor).detach : quoted[0].detach;
  const correlationAt = (at: number) =>
    points.find(({ indexStrike }) => Math.abs(indexStrike - at) < 1e-9)?.correlation;
  const now = correlationAt(strike);
  demand(now !== undefined, `The ${tenor} quotes give no base correlation at ${toPercent(strike)}%.`);

  const figure = fromPercent(move.figure);
  const isRelative = !move.isLevel && move.unit === '%';
  const shift = move.isLevel ? figure - now : isRelative ? figure * now : figure;
  checkDirection(move, shift, percentText(now, 1));
  demand(now + shift > 0 && now + shift < 1, `That leaves a correlation of ${percentText(now + shift, 1)}.`);
  const shiftAt = (at: number) => (isRelative ? figure * (correlationAt(at) ?? now) : shift);
  const ratios = tenors.map(() => indexRatio);
  const reshaping = correlationMove((_, at) => (!subject || Math.abs(at - strike) < 1e-9 ? shiftAt(at) : 0));
  const whole = valuation.chained(spreadMove(valuation.markets, ratios), reshaping);

  const moved = quoted.filter(({ detach }) => correlationAt(detach) !== undefined && (!subject || detach <= strike));
  const targets = moved.map((strikes) => {
    const contract = viewedContract(fit, strikes, tenor);
    const legs = valuation.legs({ ...strikes, on }, whole);
    return {
      contract,
      upfront: upfrontOver(contract.coupon, legs) / legs.outstanding,
      width: strikes.detach - strikes.attach,
    };
  });
  const index = viewedContract(fit, WHOLE_POOL, tenor);
  const conditions = [
    ...targets.map(({ contract, upfront }) => contract.conditionAt(text, 'upfront', upfront)),
    index.conditionAt(text, 'spread', indexRatio * index.marketLevel('spread')),
  ];

  const reading = (view: Chain) => {
    const distanceFrom = (levelOf: (contract: ViewedContract) => number) =>
      sum(targets.map(({ contract, upfront, width }) => width * Math.abs(levelOf(contract) - upfront)));
    const [before, after] = [
      (own: ViewedContract) => own.marketLevel('upfront'),
      (own: ViewedContract) => own.levelUnder(view, 'upfront'),
    ].map(distanceFrom);
    const reached = shift === 0 && indexRatio === 1 ? 1 : Math.max(1 - after / before, 0);
    const others = subject ? '' : isRelative ? ', and the others move in proportion' : ', and the others move as far';
    const short =
      reached < NEARLY_ALL
        ? ` No distribution gives those prices: the nearest goes ${percentText(reached, 0)} of the way.`
        : '';
    return `The ${tenor} base correlation at ${toPercent(strike)}% goes from ${percentText(now, 1)} to ${percentText(now + shift, 1)}${others}.${short}`;
  };
  return {
    conditions: conditions.map((condition) => ({ ...condition, slack: CORRELATION_SLACK })),
    labels: [],
    reading,
  };
}
