import { inMarket } from '../../market/days/marketOn.ts';
import { setLabel } from '../../market/quotes.ts';
import { NEIGHBOURS } from '../../studies/oddDays.ts';
import { historyOf, otherTenorsOf } from '../../workspace/market.ts';
import type { StoredSet } from '../../workspace/schema.ts';
import type { ValuesOf } from '../core/options.ts';
import type { Wants } from '../core/record.ts';
import { requiredSet, type Source } from '../core/source.ts';
import { readMove } from '../shared/move.ts';
import type { OPTIONS } from './options.ts';

export function readSkew(source: Source, parameters: ValuesOf<typeof OPTIONS>, wants: Wants) {
  const { method, overlays, tranche, oddDays } = parameters;
  const set = requiredSet(source);
  const inputOf = (other: StoredSet) => inMarket(source.marketOf(other), { method });
  const move = wants('headline', 'range', 'skew', 'move') ? readMove(source, set, parameters) : undefined;
  const checksDays = oddDays && wants('headline', 'skew', 'move');
  const history = checksDays ? historyOf(source, set).sets : [];
  const checked = history.flatMap((day, at) => {
    if (day !== set && day.date !== move?.pair.before.set.date) return [];
    const near = history.length > 1 ? history.slice(Math.max(at - NEIGHBOURS, 0), at + NEIGHBOURS + 1) : [];
    return { day, near: near.map(inputOf) };
  });
  const overlaid = wants('skew') ? source.quoteSets.filter((other) => overlays.includes(setLabel(other))) : [];
  return {
    set,
    market: source.marketOf(set),
    method,
    move,
    /** The dates of the move, each with the neighbours that show whether it is odd. */
    checked: checked.reverse(),
    overlaid: overlaid.filter((other) => other !== set).map(inputOf),
    otherTenors: wants('surface') ? otherTenorsOf(source, set).map(inputOf) : [],
    byRecovery: parameters.byRecovery && wants('recoveries', 'recovery-table'),
    needsDetail: wants('skew', 'price'),
    lossesOf: wants('losses') ? tranche : undefined,
  };
}

export type SkewInputs = ReturnType<typeof readSkew>;
