// Rows that a status, a flag or a comment strikes out, in a table of any kind.
import { counted } from '../market/units.ts';
import { unique } from '../math/arrays.ts';
import { wordsOf } from './cells/headers.ts';
import { isMissing } from './cells/numbers.ts';
import { hintsAtVoid, isNo, isYes, type Standing, standingOf } from './cells/statuses.ts';
import type { Sheet } from './sheet.ts';

export interface RowStatus {
  /** Its name in `ReadOptions.statuses`. */
  text: string;
  /** Absent for a word that is not known. */
  standing?: Standing;
}

const STATUS_HEADER =
  /^((trade|deal|ticket|order|booking|record|row|position|quote) )?(status|state|stat|lifecycle|statut)$|^action type$/;

type Reader = (text: string) => RowStatus | undefined;

function readerOf(sheet: Sheet, column: number, isStrict: boolean): Reader | undefined {
  const header = sheet.frame.headers[column];
  const words = wordsOf(sheet.headers[column]);
  const nature = sheet.natureOf(column);
  const flagged = standingOf(words.replace(/^is |( (flag|ind|indicator|y n))$/g, ''));
  const isFlag = sheet.sample(column).every((text) => isYes(text) || isNo(text));
  if (
    isFlag &&
    /^(is )?(live|active|valid|include|included|latest|current|won|done|traded|executed|filled)\b/.test(words)
  )
    return (text) => (isNo(text) ? { text: `${header}: ${text}`, standing: 'unsure' } : undefined);
  if ((flagged === 'void' || flagged === 'ended') && (isFlag || nature === 'date'))
    return (text) => (isNo(text) ? undefined : { text: header, standing: flagged });
  if (/^(cancel\w*|void\w*) (date|time|on)$/.test(words)) return () => ({ text: header, standing: 'void' });
  // A block and its allocations are one trade, listed twice.
  if (isStrict && sheet.sample(column).some((text) => /^(alloc\w*|child)$/i.test(text)) && !STATUS_HEADER.test(words))
    return (text) => (/^(block|parent)$/i.test(text) ? { text } : undefined);
  const isNamed = STATUS_HEADER.test(words);
  if (!isNamed && (nature === 'number' || nature === 'empty')) return undefined;
  return (text) => {
    const standing = standingOf(text);
    if (standing === 'unsure' && !isNamed && !isStrict) return undefined;
    if (standing && (isNamed || nature === 'status')) return { text, standing };
    return hintsAtVoid(text) || (isStrict && (isNamed || nature === 'status')) ? { text } : undefined;
  };
}

/** What these columns say, by row, with holes where they say nothing. With `isStrict`, a status that is not known counts too. */
export function statusesOf(sheet: Sheet, columns: number[], isStrict = false): RowStatus[][] {
  const statuses: RowStatus[][] = [];
  for (const column of columns) {
    const read = readerOf(sheet, column, isStrict);
    if (!read) continue;
    const known = new Map<string, RowStatus | undefined>();
    sheet.frame.rows.forEach((_, row) => {
      const text = sheet.text(row, column);
      if (!known.has(text)) known.set(text, isMissing(text) ? undefined : read(text));
      const status = known.get(text);
      if (!status) return;
      (statuses[row] ??= []).push(status);
      sheet.use(column, 'status');
    });
  }
  return statuses;
}

const STANDS: (Standing | undefined)[] = ['live', 'new', 'amended'];

/** Sets aside the rows that are void, with those in `reasons`, and asks about the first status that is in doubt. */
export function settleStatuses(sheet: Sheet, statuses: RowStatus[][], reasons = new Map<number, string>()): void {
  const chosen = new Map(
    Object.entries(sheet.options.statuses ?? {}).map(([text, fate]) => [text.toLowerCase(), fate]),
  );
  const fateOf = ({ text, standing }: RowStatus) =>
    chosen.get(text.toLowerCase()) ?? (standing === 'void' ? 'skip' : STANDS.includes(standing) ? 'keep' : undefined);
  const open: { row: number; status: RowStatus }[] = [];
  statuses.forEach((own, row) => {
    const skipped = own.find((status) => fateOf(status) === 'skip');
    if (skipped) reasons.set(row, `marked "${skipped.text.slice(0, 40)}"`);
    else if (!reasons.has(row))
      open.push(...own.filter((status) => !fateOf(status)).map((status) => ({ row, status })));
  });
  if (open.length > 0) {
    const { text, standing } = open[0].status;
    const rows = unique(open.filter(({ status }) => status.text === text).map(({ row }) => row));
    const ended =
      standing === 'ended' ? ' A trade that has ended needs its unwind_date and unwind_upfront, or it stays live.' : '';
    sheet.need({
      option: 'statuses',
      message: `The status "${text.slice(0, 60)}" stands in ${sheet.rowName(rows[0])}${rows.length > 1 ? ` and ${counted(rows.length - 1, 'other')}` : ''}. Do such rows count?${ended}`,
      answers: [
        { label: 'Leave them out', options: { statuses: { [text]: 'skip' } } },
        { label: 'They count', options: { statuses: { [text]: 'keep' } } },
      ],
    });
    for (const { row, status } of open) reasons.set(row, `marked "${status.text.slice(0, 40)}"`);
  }
  sheet.setAside(reasons);
}
