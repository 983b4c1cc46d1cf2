import {
  KINDS,
  MEASURES,
  type Need,
  NOTIONAL_UNITS,
  type Quantity,
  type ReadOptions,
  SIDE_OBJECTS,
  UNITS,
} from '../../reading/types.ts';
import { dayOf } from '../../market/dates.ts';
import { RATE_TYPES } from '../../market/discount.ts';
import { normalTenor } from '../../market/tenor.ts';
import { demand } from '../../math/errors.ts';
import { NumberField } from '../components/NumberField.tsx';
import { PriceField } from '../components/PriceField.tsx';
import { type Choice, Select } from '../components/Select.tsx';
import { TextField } from '../components/TextField.tsx';
import { correct, type PendingTable } from './pending.ts';

const ENCODINGS = ['windows-1252', 'windows-1250', 'windows-1251', 'macintosh', 'shift_jis', 'gbk', 'utf-8'];
const UNIT_LABELS: Record<Quantity, string> = {
  strike: 'Strikes in',
  spread: 'Spreads in',
  upfront: 'Upfronts in',
  index_spread: 'Index spread in',
  recovery: 'Recoveries in',
  coupon: 'Coupons in',
  rate: 'Rates in',
  value: 'Values in',
  correlation: 'Correlations in',
  weight: 'Weights in',
};

type TextOption = 'date' | 'tenor' | 'index' | 'tier' | 'currency';
type ChoiceOption =
  | 'kind'
  | 'dateOrder'
  | 'decimal'
  | 'encoding'
  | 'measure'
  | 'rateType'
  | 'upfronts'
  | 'sides'
  | 'upfrontSign'
  | 'notionalUnit';

function checkedText(option: TextOption, text: string): string {
  if (option === 'date') dayOf(text);
  if (option !== 'tenor') return text;
  const tenor = normalTenor(text);
  demand(tenor, `"${text}" is not a tenor such as 5Y.`);
  return tenor;
}

/** The controls that apply to this table. Each is automatic until the user sets it. */
export function Corrections({ table }: { table: PendingTable }) {
  const { options, reading } = table;
  const kind = options.kind ?? reading.kind;
  const has = (role: string) => reading.columns.some((column) => column.role === role);
  const isNeeded = (option: Need['option'] | ChoiceOption, quantity?: Quantity) =>
    reading.needs.some((need) => need.option === option && need.quantity === quantity);
  const set = (change: ReadOptions) => correct(table, { ...options, ...change });

  const choice = <Option extends ChoiceOption>(
    option: Option,
    label: string,
    choices: readonly Choice<ReadOptions[Option]>[],
    automatic = 'auto',
  ) => (
    <Select<ReadOptions[Option]>
      label={label}
      value={options[option]}
      options={[[undefined, isNeeded(option) ? 'Choose…' : automatic], ...choices]}
      onChange={(value) => set({ [option]: value })}
    />
  );
  const text = (option: TextOption, label: string, placeholder?: string) => (
    <TextField
      label={label}
      placeholder={placeholder}
      text={options[option] ?? ''}
      onCommit={(typed) => set({ [option]: typed ? checkedText(option, typed) : undefined })}
    />
  );
  const spread = (option: 'indexSpread' | 'coupon', label: string) => (
    <NumberField
      label={label}
      unit="bp"
      value={options[option]}
      onChange={(value) => set({ [option]: value })}
      onClear={() => set({ [option]: undefined })}
    />
  );

  return (
    <div className="corrections">
      {choice('kind', 'Kind', KINDS, `auto: ${reading.kind ?? 'unknown'}`)}
      {kind === 'quotes' && !has('date') && text('date', 'Date', 'YYYY-MM-DD')}
      {(kind === 'quotes' || (kind === 'pool' && has('spread'))) && !has('tenor') && text('tenor', 'Tenor')}
      {kind === 'quotes' && !has('index') && text('index', 'Index name')}
      {kind === 'quotes' && !has('index_spread') && !has('index_price') && spread('indexSpread', 'Index spread')}
      {kind === 'quotes' && !has('index_spread') && !has('index_price') && (
        <PriceField
          label="Or index price"
          upfront={options.indexUpfront}
          onChange={(indexUpfront) => set({ indexUpfront })}
          onClear={() => set({ indexUpfront: undefined })}
        />
      )}
      {kind === 'quotes' && spread('coupon', 'Unstated coupon')}
      {kind === 'quotes' &&
        !has('upfront') &&
        choice('upfronts', 'Upfront tranches', [
          [0, 'none'],
          [1, 'the first'],
          [2, 'the first 2'],
          [3, 'the first 3'],
          [99, 'all'],
        ])}
      {kind === 'trades' && choice('sides', 'Buying is of', SIDE_OBJECTS)}
      {kind === 'trades' && choice('notionalUnit', 'Notionals in', NOTIONAL_UNITS)}
      {kind === 'trades' &&
        choice('upfrontSign', 'An upfront is positive', [
          ['buyer', 'when the buyer pays'],
          ['received', 'when you receive'],
          ['paid', 'when you pay'],
          ['unsigned', 'always'],
        ])}
      {has('tier') && text('tier', 'Preferred tier')}
      {kind !== 'trades' && has('currency') && text('currency', 'Preferred currency')}
      {kind === 'panel' && choice('measure', 'Values are', MEASURES)}
      {has('rate') && !has('type') && choice('rateType', 'Rates are', RATE_TYPES)}
      {reading.units.map(({ quantity, unit, basis }) => (
        <Select
          key={quantity}
          label={UNIT_LABELS[quantity]}
          value={options.units?.[quantity]}
          options={[
            [undefined, isNeeded('units', quantity) ? 'Choose…' : basis === 'chosen' ? 'auto' : `auto: ${unit}`],
            ...UNITS,
          ]}
          onChange={(chosen) => set({ units: { ...options.units, [quantity]: chosen } })}
        />
      ))}
      {has('date') &&
        choice('dateOrder', 'Date order', [
          ['dmy', 'day first'],
          ['mdy', 'month first'],
        ])}
      {!reading.sheet &&
        choice('decimal', 'Decimal mark', [
          ['point', 'point: 1.5'],
          ['comma', 'comma: 1,5'],
        ])}
      {(options.encoding ?? reading.remarks.some(({ code }) => code === 'guessed-encoding')) &&
        choice('encoding', 'Encoding', ENCODINGS)}
    </div>
  );
}
