import { checkName, type PoolName } from '../../../market/buildPool.ts';
import { type CurveEdition, editionsOf, fromEditions, type PoolEdition } from '../../../market/days/editions.ts';
import { checkDefault, type ListedDefault } from '../../../market/defaults/listed.ts';
import { discountCurve, type RateCurveData } from '../../../market/discount.ts';
import { indexLabel } from '../../../market/indices/names.ts';
import {
  areRates,
  type Cohort,
  type CohortRate,
  type Firm,
  type Membership,
  type NamedMatrix,
} from '../../../market/records.ts';
import { percentText, toBp } from '../../../market/units.ts';
import { demand } from '../../../math/errors.ts';
import type { Panel } from '../../../reading/types.ts';
import { panelUnit, poolTenors } from '../../../tables/layouts.ts';
import type { StoredFile } from '../../../workspace/schema.ts';
import { Checkbox } from '../../components/Checkbox.tsx';
import { NumberField } from '../../components/NumberField.tsx';
import type { TableColumn } from '../../components/Table.tsx';
import type { EnteredColumn, Entry } from './pasting.ts';

// Each kind of file as editable columns over its row numbers.

interface Grid {
  rowCount: number;
  columns: (TableColumn<number> & EnteredColumn)[];
}

type Save = (data: StoredFile['data']) => void;

interface Editable extends Entry {
  header: string;
  unit?: string;
  rowName(row: number): string;
  value(row: number): number | undefined;
}

const editable = ({ header, unit, rowName, value, change, clear }: Editable): Grid['columns'][number] => ({
  header,
  unit,
  digits: 2,
  value,
  entry: { change, clear },
  render: (row) => (
    <NumberField
      label={`${rowName(row)} ${header}`}
      isLabelUnseen
      isDeferred
      unit={unit}
      value={value(row)}
      onChange={(typed) => change(row, typed)}
      onClear={clear && (() => clear(row))}
    />
  ),
});

function poolGrid(names: PoolName[], save: (names: PoolName[]) => void): Grid {
  const rowName = (row: number) => names[row].name;
  const change = (row: number, changed: Partial<PoolName>) => {
    const entry = { ...names[row], ...changed };
    checkName(entry);
    save(names.with(row, entry));
  };
  const detail = (part: 'notional' | 'recovery', header: string, unit?: string) =>
    editable({
      header,
      unit,
      rowName,
      value: (row) => names[row][part],
      change: (row, value) => change(row, { [part]: value }),
      clear: (row) => change(row, { [part]: undefined }),
    });
  const spreads = (tenor: string) =>
    editable({
      header: tenor,
      unit: 'bp',
      rowName,
      value: (row) => names[row].spreads[tenor],
      change: (row, value) => change(row, { spreads: { ...names[row].spreads, [tenor]: value } }),
      clear: (row) =>
        change(row, {
          spreads: Object.fromEntries(Object.entries(names[row].spreads).filter(([other]) => other !== tenor)),
        }),
    });
  const inPoints = (row: number) =>
    Object.entries(names[row].upfronts ?? {})
      .map(([tenor, upfront]) => `${tenor} ${percentText(upfront)} + ${toBp(names[row].coupon ?? 0)} bp`)
      .join(', ');
  const defaulted = (row: number) =>
    poolTenors([names[row]]).length === 0 ? (
      'yes'
    ) : (
      <Checkbox
        label={`${rowName(row)} has defaulted`}
        isLabelUnseen
        isChecked={names[row].defaulted ?? false}
        onChange={(is) => change(row, { defaulted: is || undefined })}
      />
    );
  return {
    rowCount: names.length,
    columns: [
      { header: 'Name', value: rowName },
      ...poolTenors(names).map(spreads),
      ...(names.some(({ upfronts }) => upfronts) ? [{ header: 'Upfronts', value: inPoints }] : []),
      detail('notional', 'Notional'),
      detail('recovery', 'Recovery', '%'),
      { header: 'Defaulted', value: () => undefined, render: defaulted },
      ...(names.some(({ sector }) => sector) ? [{ header: 'Sector', value: (row: number) => names[row].sector }] : []),
    ],
  };
}

function ratesGrid(curve: RateCurveData, save: (curve: RateCurveData) => void): Grid {
  const saveChecked = (changed: RateCurveData) => {
    discountCurve(changed);
    save(changed);
  };
  if ('quotes' in curve) {
    const { quotes } = curve;
    const rowName = (row: number) => quotes[row].tenor;
    const change = (row: number, rate: number) => saveChecked({ quotes: quotes.with(row, { ...quotes[row], rate }) });
    const rates = editable({ header: 'Rate', unit: '%', rowName, value: (row) => quotes[row].rate, change });
    return {
      rowCount: quotes.length,
      columns: [{ header: 'Tenor', value: rowName }, { header: 'Type', value: (row) => quotes[row].type }, rates],
    };
  }
  const { factors } = curve;
  const rowName = (row: number) => factors[row].date;
  const change = (row: number, factor: number) => {
    demand(factor > 0, 'A discount factor must be above zero.');
    saveChecked({ factors: factors.with(row, { ...factors[row], factor }) });
  };
  return {
    rowCount: factors.length,
    columns: [
      { header: 'Date', value: rowName },
      editable({ header: 'Discount factor', rowName, value: (row) => factors[row].factor, change }),
    ],
  };
}

function panelGrid(panel: Panel, save: Save): Grid {
  const rowName = (row: number) => panel.dates[row] ?? String(row + 1);
  const columns = panel.series.map(({ name, values }, at) => {
    const change = (row: number, value = NaN) =>
      save({
        kind: 'panel',
        panel: { ...panel, series: panel.series.with(at, { ...panel.series[at], values: values.with(row, value) }) },
      });
    return editable({
      header: name,
      unit: panelUnit(panel).label,
      rowName,
      value: (row) => (Number.isNaN(values[row]) ? undefined : values[row]),
      change,
      clear: change,
    });
  });
  return {
    rowCount: panel.series[0].values.length,
    columns: [{ header: panel.dates.length > 0 ? 'Date' : 'Row', value: rowName }, ...columns],
  };
}

const cohortColumns = (cohorts: Cohort[] | CohortRate[]): TableColumn<number>[] => [
  { header: 'Year', value: (row) => String(cohorts[row].year) },
  { header: 'Group', value: (row) => cohorts[row].group },
];

function defaultRatesGrid(cohorts: CohortRate[], save: Save): Grid {
  const rates = editable({
    header: 'Default rate',
    unit: '%',
    rowName: (row) => `${cohorts[row].year} ${cohorts[row].group}`,
    value: (row) => cohorts[row].rate,
    change(row, rate) {
      demand(rate >= 0 && rate <= 1, 'A default rate lies from 0% to 100%.');
      save({ kind: 'cohorts', cohorts: cohorts.with(row, { ...cohorts[row], rate }) });
    },
  });
  return { rowCount: cohorts.length, columns: [...cohortColumns(cohorts), rates] };
}

function cohortsGrid(cohorts: Cohort[], save: Save): Grid {
  const counts = (part: 'obligors' | 'defaults', header: string) =>
    editable({
      header,
      rowName: (row) => `${cohorts[row].year} ${cohorts[row].group}`,
      value: (row) => cohorts[row][part],
      change(row, value) {
        const cohort = { ...cohorts[row], [part]: value };
        demand(
          Number.isSafeInteger(value) && value >= 0 && cohort.defaults <= cohort.obligors,
          'Counts are whole numbers, with no more defaults than obligors.',
        );
        save({ kind: 'cohorts', cohorts: cohorts.with(row, cohort) });
      },
    });
  return {
    rowCount: cohorts.length,
    columns: [...cohortColumns(cohorts), counts('obligors', 'Obligors'), counts('defaults', 'Defaults')],
  };
}

function matrixGrid({ names, rows }: NamedMatrix, save: Save): Grid {
  const rowName = (row: number) => names[row];
  const columns = names.map((header, column) => {
    const change = (row: number, value: number) => {
      demand(
        row === column ? value === 1 : Math.abs(value) <= 1,
        'Correlations lie between -1 and 1, with 1 on the diagonal.',
      );
      save({
        kind: 'matrix',
        matrix: {
          names,
          rows: rows.with(row, rows[row].with(column, value)).with(column, rows[column].with(row, value)),
        },
      });
    };
    return editable({ header, rowName, value: (row) => rows[row][column], change });
  });
  return { rowCount: names.length, columns: [{ header: 'Name', value: rowName }, ...columns] };
}

const membershipGrid = (children: Membership[]): Grid => ({
  rowCount: children.length,
  columns: [
    { header: 'Child', value: (row) => children[row].name },
    { header: 'Attach', unit: '%', value: (row) => children[row].attach },
    { header: 'Detach', unit: '%', value: (row) => children[row].detach },
    { header: 'Names', value: (row) => children[row].members.join(', ') },
  ],
});

const firmsGrid = (firms: Firm[]): Grid => ({
  rowCount: firms.length,
  columns: [
    { header: 'Name', value: (row) => firms[row].name },
    { header: 'Group', value: (row) => firms[row].group },
    { header: 'Rating', value: (row) => firms[row].rating },
    { header: 'Default date', value: (row) => firms[row].defaultDate },
  ],
});

function defaultsGrid(defaults: ListedDefault[], save: (defaults: ListedDefault[]) => void): Grid {
  const rowName = (row: number) => `${defaults[row].name} in ${indexLabel(defaults[row])}`;
  const change = (row: number, part: Partial<ListedDefault>) => {
    const changed = { ...defaults[row], ...part };
    checkDefault(changed);
    save(defaults.with(row, changed));
  };
  const columns: TableColumn<number>[] = [
    { header: 'Name', value: (row) => defaults[row].name },
    { header: 'Index', value: (row) => indexLabel(defaults[row]) },
    { header: 'Date', value: (row) => defaults[row].date },
    editable({
      header: 'Recovery',
      unit: '%',
      rowName,
      value: (row) => defaults[row].recovery,
      change: (row, recovery) => change(row, { recovery }),
    }),
    { header: 'Weight', unit: '%', digits: 3, value: (row) => defaults[row].weight },
    {
      header: 'Action',
      value: () => undefined,
      render: (row) => (
        <button aria-label={`Remove ${rowName(row)}`} onClick={() => save(defaults.toSpliced(row, 1))}>
          Remove
        </button>
      ),
    },
  ];
  return { rowCount: defaults.length, columns };
}

/** `edition` picks among the dates of a pool or a curve. */
export function gridOf(data: StoredFile['data'], edition: number, save: Save): Grid {
  switch (data.kind) {
    case 'pool': {
      const all = editionsOf<PoolEdition>(data);
      return poolGrid(all[edition].names, (names) =>
        save({ kind: 'pool', ...fromEditions(all.with(edition, { ...all[edition], names })) }),
      );
    }
    case 'rates': {
      const all = editionsOf<CurveEdition>(data);
      return ratesGrid(all[edition].curve, (curve) =>
        save({ kind: 'rates', ...fromEditions(all.with(edition, { ...all[edition], curve })) }),
      );
    }
    case 'panel':
      return panelGrid(data.panel, save);
    case 'cohorts':
      return areRates(data.cohorts) ? defaultRatesGrid(data.cohorts, save) : cohortsGrid(data.cohorts, save);
    case 'defaults':
      return defaultsGrid(data.defaults, (defaults) => save({ kind: 'defaults', defaults }));
    case 'firms':
      return firmsGrid(data.firms);
    case 'membership':
      return membershipGrid(data.children);
    case 'matrix':
      return matrixGrid(data.matrix, save);
  }
}
