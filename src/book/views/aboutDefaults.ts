// Statements about defaults by a date: a chance, or a number that is expected.
import type { Chain } from '../../copulas/joint/chain.ts';
import { amountAtDate } from '../../copulas/joint/dated.ts';
import type { JointFit } from '../../copulas/joint/fit.ts';
import { tabulated } from '../../copulas/joint/lossTable.ts';
import { meanOf } from '../../copulas/joint/pathSums.ts';
import { dayOf, isoDate } from '../../market/dates.ts';
import { lastTimeOf } from '../../market/legs.ts';
import { nameCount } from '../../market/pool.ts';
import { trancheLabel } from '../../market/quotes.ts';
import { addTenor } from '../../market/tenor.ts';
import { counted, fixed, percentText } from '../../market/units.ts';
import { extent } from '../../math/arrays.ts';
import { demand } from '../../math/errors.ts';
import type { Event, Horizon, Statement } from './statements.ts';
import { checkWithinQuotes, strikesOf, type Understood } from './viewedContract.ts';

/** A contract may be this many years shorter than its tenor, so "in 5 years" may lie that far beyond the 5Y quotes. */
const ROLL_YEARS = 1;

function endOf(fit: JointFit, { date, span, tenor }: Horizon, usualTenor: string): { years: number; name: string } {
  const quotedAt = (wanted?: string) => {
    const { contract } = fit.quotes.find((own) => own.tenor === wanted) ?? {};
    return contract && { years: lastTimeOf(contract.schedule), name: contract.maturity ?? String(wanted) };
  };
  const length = span ?? tenor ?? usualTenor;
  const quoted = (date ?? span) ? undefined : quotedAt(length);
  if (quoted) return quoted;
  const today = dayOf(fit.anchor.date);
  const end = date ? dayOf(date) : addTenor(today, length);
  demand(end > today, `${isoDate(end)} is not after the date of the quotes, ${fit.anchor.date}.`);
  const years = (end - today) / 365;
  const beyond = years - extent(fit.problem.knots).high;
  const nearEnough = span && beyond > 0 && beyond < ROLL_YEARS ? quotedAt(span) : undefined;
  if (nearEnough) return nearEnough;
  checkWithinQuotes(fit, years);
  return { years, name: isoDate(end) };
}

/** By point, the event's chance. With unequal notionals, a default counts as the mean name's. */
function chancesOf(fit: JointFit, event: Event, tenor: string): { byPoint: Float64Array; name: string } {
  const { table } = fit;
  if ('tranche' in event) {
    const strikes = strikesOf(fit, event.tranche, tenor);
    table.engine.checkOutstanding(strikes);
    const [low, high] = [strikes.attach, strikes.detach].map((strike) => table.engine.currentStrike(strike));
    const happens = (loss: number) => (event.kind === 'hit' ? loss > low + 1e-12 : loss >= high - 1e-12);
    const name = `the ${trancheLabel(strikes)} ${event.kind === 'hit' ? 'taking a loss' : 'being wiped out'}`;
    return { byPoint: tabulated(table.losses, (loss) => Number(happens(loss))), name };
  }
  const { kind, defaults } = event;
  const names = nameCount(table.engine.pool);
  const side = { 'more than': [1], 'at most': [-1, 0], exactly: [0] }[kind];
  const happens = (share: number) => side.includes(Math.sign(Math.round(share * names) - defaults));
  const none = kind === 'more than' ? 'any default' : 'no defaults';
  const name = defaults === 0 ? none : `${kind} ${counted(defaults, 'default')}`;
  return { byPoint: tabulated(table.defaulted, (share) => Number(happens(share))), name };
}

export function aboutDefaults(
  fit: JointFit,
  statement: Extract<Statement, { kind: 'chance' | 'defaults' }>,
  tenor: string,
): Understood {
  const { table, problem, tilt } = fit;
  const { years, name: end } = endOf(fit, statement.by, tenor);
  const meanUnder = (chain: Chain, byPoint: Float64Array) => meanOf(chain, amountAtDate(problem.knots, years, byPoint));
  const understood = (values: Float64Array, target: number, size: number, reading: string): Understood => {
    const byPoint = values.map((value) => (value - target) / size);
    const amount = amountAtDate(problem.knots, years, byPoint);
    return {
      conditions: [{ text: statement.text, amount, dated: { years, byPoint } }],
      labels: [],
      reading: () => reading,
    };
  };

  if (statement.kind === 'chance') {
    const { probability, event } = statement;
    const { byPoint, name } = chancesOf(fit, event, tenor);
    const { low, high } = extent(byPoint);
    demand(
      probability > low && probability < high,
      `Whatever the hazard rate, the chance of ${name} lies between ${percentText(low, 1)} and ${percentText(high, 1)}.`,
    );
    const reading = `The chance of ${name} by ${end} goes from the market's ${percentText(meanUnder(tilt.chain, byPoint), 1)} to ${percentText(probability, 1)}.`;
    return understood(byPoint, probability, Math.min(probability, 1 - probability), reading);
  }

  const names = nameCount(table.engine.pool);
  const counts = tabulated(table.defaulted, (share) => share * names);
  const now = meanUnder(tilt.chain, counts);
  const { isLevel, figure, unit } = statement.move;
  const wanted = isLevel ? figure : unit === '%' ? now * (1 + figure / 100) : now + figure;
  demand(wanted > 0 && wanted < names, `The number of defaults to expect lies above 0 and below ${names}.`);
  const reading = `The defaults expected by ${end} go from the market's ${fixed(now, 1)} to ${fixed(wanted, 1)}.`;
  return understood(counts, wanted, wanted, reading);
}
