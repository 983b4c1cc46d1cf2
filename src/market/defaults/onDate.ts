// A day's quotes and members after the defaults of their series, and where those disagree with them.
import { unlessRefused } from '../../math/errors.ts';
import type { PoolName } from '../buildPool.ts';
import type { PoolEdition } from '../days/editions.ts';
import { type IndexAssumptions, termsOf } from '../indices/terms.ts';
import type { QuoteSet } from '../quotes.ts';
import { assumption, doubt, isRemark, type Remark } from '../remarks.ts';
import { someOf } from '../units.ts';
import { defaultsBy, type PastDefaults, pastOn, pastText, ROUNDING, type SeriesHistory } from './history.ts';
import { nameKey } from './listed.ts';
import { namesGone, withDefaulted, withRevived } from './members.ts';

const isSame = (one: PastDefaults, other: PastDefaults): boolean =>
  Math.abs(one.factor - other.factor) < 1e-12 && Math.abs(one.cumulativeLoss - other.cumulativeLoss) < 1e-12;

/** The very same set where it says all of this itself. */
export function setAfterDefaults(set: QuoteSet, { defaults }: SeriesHistory, options: IndexAssumptions): QuoteSet {
  if (defaults.length === 0) return set;
  const past = pastOn(defaults, set.date);
  const own = unlessRefused(() => termsOf(set, options));
  return own && isSame(own, past) ? set : { ...set, ...past };
}

/** An edition of the members as they stood on another date. */
export function membersOn(pool: PoolEdition, { defaults, pools }: SeriesHistory, date: string): PoolName[] {
  const past = defaultsBy(defaults, date);
  const later = new Set(namesGone(defaults.slice(past.length)).map(({ name }) => nameKey(name)));
  // With no default of its own, a pool's defaulted names are another series', or are still to come.
  const isOfEarlierSeries = past.length === 0 && pool.date !== undefined && pool.date <= date;
  const members = withRevived(
    pool.names,
    ({ name }) => later.has(nameKey(name)) || (past.length === 0 && !isOfEarlierSeries),
  );
  if (!isOfEarlierSeries) return withDefaulted(members, namesGone(past), pools);
  return members.some(({ defaulted }) => defaulted) ? members.filter(({ defaulted }) => !defaulted) : members;
}

function contradiction(set: QuoteSet, { defaults, label, size }: SeriesHistory): Remark | false {
  const differs = ({ factor, cumulativeLoss }: PastDefaults) =>
    Math.abs(factor - (set.factor ?? factor)) > 0.25 / size ||
    Math.abs(cumulativeLoss - (set.cumulativeLoss ?? cumulativeLoss)) > ROUNDING;
  const past = pastOn(defaults, set.date);
  const listed = defaults.filter(({ source }) => source === 'list');
  const stated = `The quotes of ${set.date} state ${pastText(set)}`;
  const subject = { index: label, file: listed.at(0)?.file };
  if (differs(past)) {
    const cause = listed.length > 0 ? 'Correct the list or the quotes.' : 'A default is never undone.';
    const text = `${stated}, but the defaults of ${label} give ${pastText(past)}, which are used. ${cause}`;
    return doubt('defaults-contradict-quotes', text, subject);
  }
  const ofList = pastOn(listed, set.date);
  const text = `${stated}, but the listed defaults of ${label} give ${pastText(ofList)}. The rest is taken from the quotes. List it to give its name and date.`;
  return listed.length > 0 && differs(ofList) && doubt('defaults-not-listed', text, subject);
}

/** `stated` is the set as it was loaded, and `set` what `setAfterDefaults` made of it. */
export function defaultRemarks(
  stated: QuoteSet,
  set: QuoteSet,
  history: SeriesHistory,
  pool?: PoolEdition & { file: string },
): Remark[] {
  const { defaults, label, pools } = history;
  const past = defaultsBy(defaults, set.date);
  const isSilent = stated.factor === undefined && stated.cumulativeLoss === undefined;
  const isMember = (name: string) =>
    pools.some(({ names }) => names.some((entry) => nameKey(entry.name) === nameKey(name)));
  const strangers = namesGone(past.filter(({ source, date = '' }) => source === 'list' && date > (pool?.date ?? '~')))
    .map(({ name }) => name)
    .filter((name) => !isMember(name));
  const denied = defaults.length === 0 && pool?.date === undefined ? (pool?.names ?? []) : [];
  const deniedNames = denied.filter(({ defaulted }) => defaulted).map(({ name }) => name);
  return [
    !isSilent && defaults.length > 0 && contradiction(stated, history),
    isSilent &&
      past.length > 0 &&
      assumption('factor-from-defaults', `The quotes state no factor, so it comes from the defaults of ${label}.`),
    set !== stated &&
      past.some(({ isRecoveryAssumed }) => isRecoveryAssumed) &&
      doubt(
        'assumed-default-recovery',
        `The recovery of a default of ${label} is not known, and the index's is assumed. List the default to give it.`,
      ),
    strangers.length > 0 &&
      doubt(
        'default-not-in-pool',
        `${someOf(strangers)} defaulted in ${label}, but the pool ${pool?.file} has no such name. Spell it as the pool does.`,
        { file: pool?.file },
      ),
    deniedNames.length > 0 &&
      !isSilent &&
      doubt(
        'pool-contradicts-quotes',
        `The pool ${pool?.file} has ${someOf(deniedNames)} as defaulted, but the quotes state ${pastText(stated)}, which is used.`,
        { file: pool?.file },
      ),
  ].filter(isRemark);
}
