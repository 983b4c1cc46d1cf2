import { nameKey } from '../../market/defaults/listed.ts';
import { moneyText } from '../../market/money.ts';
import { counted, toBp } from '../../market/units.ts';
import { currencyColumn } from '../../tables/bookResults.ts';
import { type Column, figureColumn, moneyColumn, sideColumn, signedMoneyColumn } from '../../tables/columns.ts';
import { figures, headline, table } from '../core/parts.ts';
import { forEachCurrency } from '../shared/amounts.ts';
import { byCurrency, nothingLiveText, type TradeLine } from '../shared/liveBook.ts';
import { type NameLine, type NamesResult, WIDENINGS } from './result.ts';
import type { Convexity } from './tasks.ts';

const NAME_COLUMNS: Column<NameLine>[] = [
  { header: 'Name', value: ({ name }) => name },
  { header: 'Sector', value: ({ sector }) => sector },
  figureColumn('Spread', 0, ({ spread }) => spread, 'bp'),
  signedMoneyColumn('Spread 01', ({ spread01 }) => spread01),
  ...WIDENINGS.map((by, at) => signedMoneyColumn<NameLine>(`${toBp(by)} bp wider`, ({ wider }) => wider[at].profit)),
  signedMoneyColumn('Jump to default', ({ jumpToDefault }) => jumpToDefault),
  sideColumn(({ hedge }) => hedge, 'Protection to hedge'),
  moneyColumn('5Y CDS', ({ hedge }) => Math.abs(hedge)),
  signedMoneyColumn('Jump once hedged', ({ hedgedJumpToDefault }) => hedgedJumpToDefault),
  currencyColumn,
];

const convexityColumns = (currency?: string): Column<Convexity>[] => [
  {
    ...signedMoneyColumn('Gamma', ({ gamma }) => gamma, currency),
    note: 'The change in spread 01 for the index 1 bp wider',
  },
  {
    ...signedMoneyColumn('Recoveries 1 point higher', ({ recovery01 }) => recovery01, currency),
    note: 'At the same spreads',
  },
];

const TRADE_COLUMNS: Column<TradeLine & Convexity>[] = [
  { header: 'Trade', value: ({ id }) => id },
  { header: 'Contract', value: ({ contract }) => contract },
  sideColumn(({ notional }) => notional),
  ...convexityColumns(),
  currencyColumn,
];

function worstText(names: NameLine[]): string {
  const { name, isUnnamed, currency, jumpToDefault } = names.reduce((worst, own) =>
    own.jumpToDefault < worst.jumpToDefault ? own : worst,
  );
  const amount = moneyText(Math.abs(jumpToDefault), currency);
  if (jumpToDefault > -0.5) return `No single default costs the book anything: it makes at least ${amount}.`;
  return isUnnamed
    ? `The default of ${name[0].toLowerCase()}${name.slice(1)} would cost ${amount}.`
    : `${name} would hurt most: its default costs ${amount}.`;
}

export const namesText = (names: NameLine[], date: string): string =>
  byCurrency(names)
    .map(({ books: own }) => worstText(own))
    .join(' ') || nothingLiveText(date);

const EQUAL_NAMES = "Equal names are all alike. Load the index's members to see each name.";

export const NAME_PARTS = {
  'worst-name': ({ names, date }: NamesResult) => names && headline(namesText(names, date)),

  names({ names = [] }: NamesResult, { find = '' }: { find?: string }) {
    const found = names.filter(({ name, sector = '' }) => nameKey(`${name} ${sector}`).includes(nameKey(find)));
    const caption = [
      found.length < names.length && `${found.length} of ${counted(names.length, 'name')} match “${find}”.`,
      'Each name moves alone. The CDS offsets its first basis point.',
      names.some(({ isUnnamed }) => isUnnamed) && EQUAL_NAMES,
    ];
    const extras = { isWide: true, caption: caption.filter(Boolean).join(' ') };
    return names.length > 0 && table('Risk by name', NAME_COLUMNS, found, extras);
  },
};

export const CONVEXITY_PARTS = {
  convexity: ({ totals }: NamesResult) =>
    forEachCurrency(totals, (total) => figures('Gamma and recovery', convexityColumns(total.currency), total)),

  'convexity-by-trade': ({ trades = [] }: NamesResult) =>
    trades.length > 0 && table('Gamma and recovery by trade', TRADE_COLUMNS, trades, { isWide: true }),
};
