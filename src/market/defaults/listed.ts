// A default as a file or a user states it.
import { demand } from '../../math/errors.ts';
import { dayOf } from '../dates.ts';
import type { IndexFamily } from '../indices/families.ts';
import { identify, indexLabel, type IndexName } from '../indices/names.ts';
import { seriesOn } from '../indices/series.ts';
import { percentText } from '../units.ts';

/** With no series, it is a default of every series of the index that had begun. */
export interface ListedDefault extends Omit<IndexName, 'version'> {
  date: string;
  name: string;
  recovery: number;
  /** The name's share of the original notional. One over the index's size unless given. */
  weight?: number;
}

/** The same for every way of typing a name. */
export const nameKey = (name: string): string =>
  name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s.,]+/g, ' ')
    .trim();

/** All that can be checked of one default without quotes. */
export function checkDefault(listed: ListedDefault, indices?: IndexFamily[]): void {
  const { date, name, recovery, weight } = listed;
  dayOf(date);
  demand(nameKey(name) !== '', 'A default needs a name.');
  demand(
    recovery >= 0 && recovery <= 1,
    `A recovery lies between 0% and 100%, and ${name}'s ${percentText(recovery)} does not.`,
  );
  demand(
    weight === undefined || (weight > 0 && weight < 1),
    `A weight is above 0% and below 100% of the index, and ${name}'s ${percentText(weight ?? 0)} is not.`,
  );
  const { family, series } = identify(listed, indices);
  const current = family && seriesOn(family, date);
  demand(
    series === undefined || current === undefined || series <= Math.max(current, 1),
    `${name} cannot have defaulted in ${indexLabel(listed)} on ${date}, before that series began. Check the date and the series.`,
  );
}

/** The earlier entry for the same name and series, if there is one. */
export function sameCreditIn<Entry extends ListedDefault>(
  earlier: Entry[],
  listed: ListedDefault,
  indices?: IndexFamily[],
): Entry | undefined {
  const { key, series } = identify(listed, indices);
  const name = nameKey(listed.name);
  return earlier.find((other) => {
    const own = identify(other, indices);
    return own.key === key && (own.series ?? series) === (series ?? own.series) && nameKey(other.name) === name;
  });
}

/**
 * Whether the default is not yet in the list. A list that grows is loaded again and again, so an exact repeat is
 * passed over. Any other second default of a name is refused.
 */
export function isNewDefault(earlier: ListedDefault[], listed: ListedDefault, indices?: IndexFamily[]): boolean {
  const other = sameCreditIn(earlier, listed, indices);
  if (!other) return true;
  demand(
    other.date === listed.date &&
      other.recovery === listed.recovery &&
      other.weight === listed.weight &&
      identify(other, indices).series === identify(listed, indices).series,
    `${listed.name} cannot default twice. ${indexLabel(other)} already lists it on ${other.date}, at a recovery of ${percentText(other.recovery)}.`,
  );
  return false;
}
