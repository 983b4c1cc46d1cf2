// iTraxx on 2005-08-30 at every maturity, under models that have seen one tenor's quotes or both.
import { LossEngine } from '../loss/engine.ts';
import type { Legs } from '../market/legs.ts';
import { modelLevel, type QuoteSet } from '../market/quotes.ts';
import { demand } from '../math/errors.ts';
import { requestedModel } from '../valuation/request.ts';
import { ITRAXX, ITRAXX_10Y, TEXTBOOK } from './hullWhite.ts';

const asQuoted = (legs: Legs[]) => ITRAXX.tranches.map((quote, i) => modelLevel(quote, legs[i]));

/** Each model's levels are by maturity and then tranche, in the style of the tranche's quotes. */
export function levelsByMaturity(maturities: number[]) {
  const joint = maturities.map((years) =>
    requestedModel({ ...TEXTBOOK, model: 'joint', quotes: ITRAXX, otherTenors: [ITRAXX_10Y], tenor: `${years}Y` }),
  );
  const fittedTo = (quotes: QuoteSet) => {
    const { engine, scenariosOn } = requestedModel({ ...TEXTBOOK, model: 'implied', recovery: 'hamilton', quotes });
    demand(scenariosOn !== undefined, 'This model prices one maturity only.');
    return joint.map(({ engine: { schedule } }) =>
      asQuoted(new LossEngine(engine.pool, schedule).trancheLegs(scenariosOn(schedule), ITRAXX.tranches)),
    );
  };
  return {
    short: fittedTo(ITRAXX),
    long: fittedTo(ITRAXX_10Y),
    joint: joint.map(({ engine, bases }) =>
      asQuoted(ITRAXX.tranches.map(({ attach, detach }) => engine.legsBetween(bases(attach), bases(detach)))),
    ),
  };
}
