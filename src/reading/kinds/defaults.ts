// The defaults of an index's series, one a row.
import { checkDefault, isNewDefault, type ListedDefault, sameCreditIn } from '../../market/defaults/listed.ts';
import { identify } from '../../market/indices/names.ts';
import { demand } from '../../math/errors.ts';
import { instrumentsByRow } from '../blotter/contracts.ts';
import { tenorOfHeader, wordsOf } from '../cells/headers.ts';
import type { Nature } from '../cells/natures.ts';
import { roughValue } from '../cells/numbers.ts';
import type { Sheet } from '../sheet.ts';
import type { Dataset } from '../types.ts';
import { decimalColumns, type UnitRule } from '../units.ts';
import type { Layout } from './layout.ts';
import { RECOVERIES } from './pool.ts';

const WEIGHTS: UnitRule = {
  quantity: 'weight',
  subject: 'Weights',
  usual: 'percent',
  telltale: 'median',
  believable: { decimal: [0, 0.1], percent: [0.1, Infinity] },
};

const EVENT_DATE = /^((credit )?event( determination)?|determination) date$/;
/** An auction's final price is the recovery. */
const FINAL_PRICE = /^((auction )?final|auction) price$|^(final|auction|realised|realized) recovery( rate)?$/;

const headed = (sheet: Sheet, header: RegExp) =>
  sheet.columns.find((column) => header.test(wordsOf(sheet.headers[column])));

/** The one column of a nature whose header is not known. */
function unheaded(sheet: Sheet, nature: Nature): number | undefined {
  const columns = sheet.columns.filter(
    (column) => !sheet.roles[column] && sheet.headers[column] && sheet.natureOf(column) === nature,
  );
  return columns.length === 1 ? columns[0] : undefined;
}

const nameColumn = (sheet: Sheet) =>
  sheet.find('name') ?? (sheet.find('index') === undefined ? undefined : unheaded(sheet, 'words'));

const dateColumn = (sheet: Sheet) =>
  sheet.find('default_date') ??
  headed(sheet, EVENT_DATE) ??
  sheet.find('date') ??
  headed(sheet, /^auction date$/) ??
  unheaded(sheet, 'date');

const recoveryColumn = (sheet: Sheet) => sheet.find('recovery') ?? headed(sheet, FINAL_PRICE);

/** An index's names, each once and with a date of its own, beside a figure that could be a recovery. */
function likelyRecoveries(sheet: Sheet): number | undefined {
  const [names, dates] = [nameColumn(sheet), dateColumn(sheet)].map((column) => new Set(sheet.sample(column)).size);
  const isList =
    sheet.options.kind === 'defaults' || (sheet.find('index') !== undefined && names === sheet.rowCount && dates > 1);
  const isShare = (column: number) =>
    !sheet.roles[column] && sheet.holds(column, (text) => roughValue(text) >= 0 && roughValue(text) <= 100);
  return isList ? sheet.columns.find(isShare) : undefined;
}

function read(sheet: Sheet): Dataset {
  const { indices, listed = [] } = sheet.options;
  const unsure = recoveryColumn(sheet) === undefined ? likelyRecoveries(sheet) : undefined;
  if (unsure !== undefined) {
    sheet.askWhat(
      unsure,
      `This looks like a list of defaults. Does "${sheet.headers[unsure]}" hold their recoveries?`,
      ['recovery'],
    );
    return { kind: 'defaults', defaults: [] };
  }
  const names = sheet.use(nameColumn(sheet), 'name');
  const dates = sheet.use(dateColumn(sheet), 'date');
  const recovered = sheet.take('recovery') ?? sheet.use(recoveryColumn(sheet), 'recovery');
  const weighed = sheet.use(headed(sheet, /^(index )?weight(ing)?$/), 'weight');
  sheet.settleDates(dates);
  const owners = instrumentsByRow(sheet, { index: sheet.take('index'), series: sheet.take('series') }, 'defaults');
  const [recoveries] = decimalColumns(sheet, RECOVERIES, [recovered], true);
  const [weights] = decimalColumns(sheet, WEIGHTS, [weighed], true);

  const defaults: ListedDefault[] = [];
  const weightSoFar = new Map<string, number>();
  for (const row of sheet.frame.rows.keys()) {
    const { index, series } = owners[row];
    const weight = weights[row];
    const entry: ListedDefault = {
      index,
      ...(series !== undefined && { series }),
      date: sheet.date(row, dates),
      name: sheet.text(row, names) || sheet.refuse(row, names, 'is not a name'),
      recovery: recoveries[row] ?? sheet.refuse(row, recovered, 'is not a recovery'),
      ...(weight !== undefined && { weight }),
    };
    const earlier = sameCreditIn(defaults, entry, indices);
    if (earlier)
      sheet.refuse(row, names, `cannot default twice, and already does in ${sheet.rowName(defaults.indexOf(earlier))}`);
    const identity = identify(entry, indices);
    const owner = `${identity.key} ${identity.series}`;
    const total = (weightSoFar.get(owner) ?? 0) + (weight ?? 0);
    weightSoFar.set(owner, total);
    // While a unit or the order of dates is open, a fault may be only that of the guess.
    if (sheet.needs.length === 0)
      sheet.atRow(row, () => {
        checkDefault(entry, indices);
        demand(total < 1, `With ${entry.name} the weights reach 100%, which leaves nothing of the index.`);
        isNewDefault(listed, entry, indices);
      });
    defaults.push(entry);
  }
  return { kind: 'defaults', defaults };
}

/** A pool has names, recoveries and dates too, but it also has prices. */
const hasPrices = (sheet: Sheet): boolean =>
  sheet.find('spread', 'upfront', 'quote', 'bid', 'offer') !== undefined ||
  sheet.columns.some((column) => tenorOfHeader(sheet.headers[column]));

export const defaults: Layout = {
  kind: 'defaults',
  fits: (sheet) =>
    [nameColumn(sheet), dateColumn(sheet), recoveryColumn(sheet) ?? likelyRecoveries(sheet)].every(
      (column) => column !== undefined,
    ) &&
    (sheet.options.kind === 'defaults' || !hasPrices(sheet)),
  read,
};
