import { amountAt, fitJoint, type JointFit, type JointOptions } from '../copulas/joint/fit.ts';
import { legsUnder, meanOf, meansGiven, pathLegsOf, valueSum, type PathSum } from '../copulas/joint/pathSums.ts';
import { fitTilt } from '../copulas/joint/tilt.ts';
import { hazardsTo, horizonOf, type TenorView } from '../copulas/joint/view.ts';
import type { Contract, Term } from '../market/conventions.ts';
import { quotedSpread, tradedAt } from '../market/indices/level.ts';
import { lastTimeOf, parSpread, upfrontOver } from '../market/legs.ts';
import { levelBasisOf } from '../market/market.ts';
import { nameCount } from '../market/pool.ts';
import { bySeniority, levelText, quoteSize, tradedCoupon, type QuoteSet } from '../market/quotes.ts';
import { isWholePool } from '../market/trade.ts';
import { bpText, counted, fixed, percentText } from '../market/units.ts';
import { dot, extent } from '../math/arrays.ts';
import { demand, within } from '../math/errors.ts';
import { quoteLabel } from '../tranches/joint/report.ts';
import { DEFAULT_COUPON } from '../tranches/tranchePrice.ts';
import type { Statement } from './statements.ts';

// The least change to the market, in relative entropy, that agrees with what a trader states.

export interface StatedView {
  view: TenorView;
  /** How each statement was read, and what the market says of it. */
  readings: string[];
}

/** An amount whose mean is zero where the statement holds. */
interface Condition {
  amount: PathSum;
  years: number;
  text: string;
  reading: string;
}

/** Of a quote's size, or of a chance. */
const AGREES = 1e-5;

function contractTo({ quotes, market, problem }: JointFit, term: Term): Contract {
  const contract = quotes.find(({ tenor }) => tenor === term.tenor)?.contract ?? market.valuation.index(term);
  const longest = extent(problem.knots).high;
  demand(
    lastTimeOf(contract.schedule) <= longest + 1e-9,
    `It lies beyond the longest quote, ${fixed(longest, 1)} years away.`,
  );
  return contract;
}

function chanceCondition(
  fit: JointFit,
  { text, probability, side, defaults, by }: Extract<Statement, { kind: 'chance' }>,
): Condition {
  const { table, problem, tilt } = fit;
  const contract = contractTo(fit, by);
  const { amounts, byPoint } = table.defaulted;
  const names = nameCount(table.engine.pool);
  const counts = amounts.map((share) => Number(share * names > defaults + 0.5 === (side === 'more')));
  const lost = Float64Array.from(byPoint, ({ first, chances }) => dot(chances, counts.subarray(first)));
  // The chance is the protection leg of one undiscounted period.
  const once = {
    times: [lastTimeOf(contract.schedule)],
    periods: [{ accrual: 0, accrualOnDefault: 0, paymentDiscount: 1, midDiscount: 1 }],
    accrued: 0,
  };
  const [legs] = pathLegsOf(problem.knots, once, [{ lost, retired: lost }]);
  const event = `${side === 'more' ? 'more than' : 'at most'} ${counted(defaults, 'default')} by ${by.maturity ?? contract.maturity ?? by.tenor}`;
  return {
    amount: valueSum(legs, probability, 0, Math.min(probability, 1 - probability)),
    years: contract.years,
    text,
    reading: `The chance of ${event} goes from the market's ${percentText(meanOf(tilt.chain, legs.protection), 1)} to ${percentText(probability, 1)}.`,
  };
}

function priceCondition(
  fit: JointFit,
  statement: Extract<Statement, { kind: 'price' }>,
  usualTenor: string,
): Condition {
  const { text, tranche, tenor = usualTenor, style, level } = statement;
  const { table, problem, tilt, market, quotes } = fit;
  table.engine.checkOutstanding(tranche);
  const contract = contractTo(fit, { tenor });
  const quoted = quotes.find((entry) => entry.tenor === tenor && bySeniority(entry.quote, tranche) === 0)?.quote;
  const coupon = statement.coupon ?? (quoted ? tradedCoupon(quoted, market.terms?.coupon) : DEFAULT_COUPON);
  const basis = { ...levelBasisOf(market), contract };
  const isIndexSpread = style === 'spread' && isWholePool(tranche);
  const { upfront, spread } =
    style === 'upfront'
      ? { upfront: level, spread: coupon }
      : isIndexSpread
        ? tradedAt(level, basis)
        : { upfront: 0, spread: level };

  const [legs] = pathLegsOf(problem.knots, contract.schedule, [table.tranche(tranche)]);
  const now = legsUnder(tilt.chain, legs);
  const indexNow =
    isIndexSpread && basis.coupon !== undefined
      ? quotedSpread({ indexUpfront: upfrontOver(basis.coupon, now) }, basis)
      : undefined;
  const before = indexNow ?? (style === 'upfront' ? upfrontOver(coupon, now) : parSpread(now));
  return {
    amount: valueSum(legs, upfront, spread, quoteSize({ ...tranche, upfront, spread }, now.annuity)),
    years: contract.years,
    text,
    reading: `${quoteLabel({ ...tranche, tenor })} goes from the market's ${levelText(style, before)} to ${levelText(style, level)}${style === 'upfront' ? `, over ${bpText(coupon, 0)}` : ''}.`,
  };
}

/** The view is of the quoted tenor nearest the first statement's horizon. `locks` names quotes that must stay. */
export function statedView(input: {
  sets: QuoteSet[];
  options: JointOptions;
  statements: Statement[];
  tenor: string;
  locks: string[];
}): StatedView {
  const fit = fitJoint(input.sets, input.options);
  demand(input.statements.length > 0, 'There is no statement.');
  const stated = input.statements.map((statement) =>
    within(`"${statement.text}"`, () =>
      statement.kind === 'chance' ? chanceCondition(fit, statement) : priceCondition(fit, statement, input.tenor),
    ),
  );
  const locked = fit.quotes.flatMap((entry) => {
    const label = quoteLabel({ ...entry.quote, tenor: entry.tenor });
    return input.locks.includes(label) ? { amount: amountAt(entry, entry.level), text: `the lock on ${label}` } : [];
  });
  const conditions = [...stated, ...locked];

  const { tenor, step, years } = horizonOf(fit, `${Math.max(Math.round(12 * stated[0].years), 1)}M`);
  const market = fit.tilt.chain.reached[step];
  const amounts = conditions.map(({ amount }) => ({
    constant: 0,
    steps: [meansGiven(fit.tilt.chain, amount, step).with(0, 0)],
  }));
  const { chain, means } = fitTilt({ knots: [years], prior: [market.map(Math.log)], amounts });
  const unmet = conditions.filter((_, i) => !(Math.abs(means[i]) < AGREES)).map(({ text }) => text);
  demand(unmet.length === 0, `No view of ${tenor} agrees with all of that. It cannot meet: ${unmet.join('; ')}.`);

  const [weights, before] = [chain.reached[0], market].map((own) => Array.from(own.slice(1)));
  return {
    view: { tenor, hazards: hazardsTo(years), weights, market: before },
    readings: stated.map(({ reading }) => reading),
  };
}
