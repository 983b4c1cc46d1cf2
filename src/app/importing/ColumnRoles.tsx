import { unique } from '../../math/arrays.ts';
import type { Role } from '../../reading/cells/headers.ts';
import { TRADE_ROLES, type TradeRole } from '../../reading/blotter/roles.ts';
import type { Kind } from '../../reading/types.ts';
import { Select } from '../components/Select.tsx';
import { correct, type PendingTable } from './pending.ts';

const SHOWN_COLUMNS = 40;
const ROLES_BY_KIND: Record<Kind, (Role | TradeRole | 'weight' | `${number}${'M' | 'Y'}`)[]> = {
  quotes: [
    'date',
    'index',
    'tenor',
    'maturity',
    'tranche',
    'attach',
    'detach',
    'upfront',
    'spread',
    'coupon',
    'quote',
    'bid',
    'offer',
    'price',
    'index_spread',
    'index_price',
    'series',
    'version',
    'factor',
    'cumulative_loss',
    'delta',
  ],
  pool: [
    'name',
    'notional',
    'recovery',
    'sector',
    'defaulted',
    'tier',
    'currency',
    'date',
    'index',
    'tenor',
    'spread',
    'upfront',
    'coupon',
    '6M',
    '1Y',
    '2Y',
    '3Y',
    '4Y',
    '5Y',
    '7Y',
    '10Y',
  ],
  panel: ['date', 'name', 'quote'],
  cohorts: ['year', 'group', 'obligors', 'defaults'],
  rates: ['tenor', 'rate', 'type', 'date', 'currency', 'discount_factor'],
  matrix: [],
  membership: ['child', 'name', 'attach', 'detach'],
  firms: ['name', 'group', 'rating', 'default_date'],
  defaults: ['index', 'series', 'date', 'name', 'recovery', 'weight'],
  marks: ['id', 'date', 'upfront', 'price', 'spread'],
  trades: TRADE_ROLES.toSorted(),
};

const inWords = (role: string): string => role.replaceAll('_', ' ');

/** What each column is read as. */
export function ColumnRoles({ table }: { table: PendingTable }) {
  const { reading, options } = table;
  const kind = options.kind ?? reading.kind;
  const roles: string[] = kind ? ROLES_BY_KIND[kind] : unique(Object.values(ROLES_BY_KIND).flat());
  const chosen = new Map(Object.entries(options.columns ?? {}));
  const assign = (key: string, role: string | undefined) => {
    const entries = [...[...chosen].filter(([other]) => other !== key), ...(role ? [[key, role]] : [])];
    correct(table, { ...options, columns: entries.length > 0 ? Object.fromEntries(entries) : undefined });
  };
  return (
    <div className="table" tabIndex={0} role="group" aria-label={`The columns of ${reading.source}`}>
      <table>
        <thead>
          <tr>
            {reading.columns.slice(0, SHOWN_COLUMNS).map(({ header, key, role }, i) => (
              <th key={i} scope="col" className={role ? undefined : 'unused'}>
                <div className="cell-text">{header || key}</div>
                <Select
                  label={`Column ${key.replace(/^column /, '')}`}
                  isLabelUnseen
                  value={chosen.get(key)}
                  options={[
                    [undefined, `auto: ${inWords(role ?? 'not used')}`],
                    'ignore',
                    ...roles.map((own) => [own, inWords(own)] as const),
                  ]}
                  onChange={(picked) => assign(key, picked)}
                />
              </th>
            ))}
          </tr>
        </thead>
      </table>
    </div>
  );
}
