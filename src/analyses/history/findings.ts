// History's headlines: the course of the whole span, where Skew tells of one move.
import { setLabel } from '../../market/quotes.ts';
import { bpText, fixed, percentText, toPercent } from '../../market/units.ts';
import { type Remark, unsafe } from '../../market/remarks.ts';
import { extent } from '../../math/arrays.ts';
import { present } from '../../math/statistics.ts';
import type { HistorySeries, TrackSeries } from '../../studies/historySeries.ts';
import type { OddDay } from '../../studies/oddDays.ts';
import { trackLabel } from '../../studies/tracks.ts';

/** Undefined where no date has a value. */
function courseOf(values: number[], dates: string[]) {
  const [first, last] = [values.findIndex(Number.isFinite), values.findLastIndex(Number.isFinite)];
  if (first < 0) return undefined;
  return { from: dates[first], to: dates[last], first: values[first], last: values[last], ...extent(present(values)) };
}

/** `move` is already in its unit. */
function moveText(move: number, unit: string, up: string, down: string): string {
  const size = fixed(Math.abs(move), 1);
  return Number(size) === 0 ? 'the same as' : `${size} ${unit} ${move > 0 ? up : down} than`;
}

/** Of the most junior strike that has any base correlation. */
export function basesSentence({ track, bases }: TrackSeries, { dates }: HistorySeries): string {
  const [course] = bases.flatMap(({ values, detach }) => {
    const own = courseOf(values, dates);
    return own ? { ...own, detach } : [];
  });
  if (!course) return `${trackLabel(track)} has no base correlation on any date.`;
  const { from, to, first, last, low, high, detach } = course;
  const subject = `Base correlation at the ${toPercent(detach)}% strike`;
  if (from === to) return `${subject} is ${percentText(last, 1)} on ${trackLabel(track)}, on its one date.`;
  const move = moveText(100 * (last - first), 'points', 'higher', 'lower');
  return `${subject} ends at ${percentText(last, 1)}, ${move} on ${from}. On ${trackLabel(track)} it has ranged from ${percentText(low, 1)} to ${percentText(high, 1)}, up to ${to}.`;
}

/** A caution for each figure of that sentence which comes from a day that may be a bad print. */
export function basesCautions({ track, bases }: TrackSeries, { dates }: HistorySeries, odd: OddDay[]): Remark[] {
  const values = bases.find((own) => own.values.some(Number.isFinite))?.values ?? [];
  const course = courseOf(values, dates);
  const own = new Set(track.sets.map(setLabel));
  return odd.flatMap((day) => {
    const value = values[dates.indexOf(day.date)];
    const isQuoted = course && own.has(setLabel(day)) && [course.last, course.low, course.high].includes(value);
    return isQuoted && day.remarks.some(({ code }) => code === 'bad-print')
      ? unsafe('rests-on-odd-day', `The ${percentText(value, 1)} is that of ${day.date}, which may be a bad print.`)
      : [];
  });
}

export function indexSentence({ track, indexSpread }: TrackSeries, { dates }: HistorySeries): string {
  const course = courseOf(indexSpread.values, dates);
  if (!course) return `${trackLabel(track)} has no index spread on any date.`;
  const { from, to, first, last, low, high } = course;
  if (from === to) return `${trackLabel(track)} is at ${bpText(last, 1)}, on its one date.`;
  const move = moveText(1e4 * (last - first), 'bp', 'wider', 'tighter');
  return `The ${trackLabel(track)} index ends at ${bpText(last, 1)}, ${move} on ${from}. It has ranged from ${bpText(low, 1)} to ${bpText(high, 1)}, up to ${to}.`;
}
