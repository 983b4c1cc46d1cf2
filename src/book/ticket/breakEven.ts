// A ticket's profit to maturity by the number of defaults, where they come evenly through its longest leg's life.
import { recoveredBy } from '../../copulas/joint/lossTable.ts';
import { lastTimeOf } from '../../market/legs.ts';
import { nameCount, poolMean } from '../../market/pool.ts';
import { byTenor } from '../../market/tenor.ts';
import { beliefsOn } from './beliefs.ts';
import { exposureOf, type Leg, tradeablesOf } from './instruments.ts';
import { Sample } from './prospects.ts';
import type { TicketRequest } from './ticket.ts';

/** From no default to all. Recoveries fall with each default, unless the copula holds them fixed. */
export function profitByDefaults({
  copula,
  cost,
  legs,
}: Pick<TicketRequest, 'copula' | 'cost'> & { legs: Leg[] }): number[] {
  const { market, contracts } = beliefsOn(copula, undefined, false);
  const { pool } = contracts.engine;
  const schedule = contracts.scheduleOf(legs.toSorted(byTenor)[legs.length - 1].tenor);
  const { times } = schedule;
  const names = nameCount(pool);
  const { recovery: stated } = copula.options;
  const recovery = 'sets' in copula ? poolMean(pool, (credit) => credit.recovery) : Number(stated);
  const recoveredAt = (share: number) => (typeof stated === 'number' ? recovery * share : recoveredBy(share));

  const defaulted = Float64Array.from(
    { length: (names + 1) * times.length },
    (_, at) => (Math.floor(at / times.length) * times[at % times.length]) / names / lastTimeOf(schedule),
  );
  const outcomes = {
    chances: new Float64Array(names + 1),
    starts: Int32Array.from({ length: names + 2 }, (_, count) => count * times.length),
    dates: Uint16Array.from(defaulted, (_, at) => at % times.length),
    lost: defaulted.map((share) => share - recoveredAt(share)),
    recovered: defaulted.map(recoveredAt),
  };
  const tradeables = tradeablesOf(market, cost);
  return Array.from(new Sample(outcomes, contracts).profitsOf(legs.map((leg) => exposureOf(tradeables, leg))));
}
