// Quotes as base correlations: the fields to type them in, and the switch between them and prices.
import {
  checkPriced,
  HIGHEST_CORRELATION,
  hasCorrelationQuotes,
  isByCorrelation,
} from '../../market/correlationQuotes.ts';
import { atLevel, bySeniority, levelOf, trancheLabel, type TrancheQuote } from '../../market/quotes.ts';
import { RECOVERY_RULES, RECOVERY_TITLES } from '../../market/recoveryRules.ts';
import { toPercent } from '../../market/units.ts';
import { demand } from '../../math/errors.ts';
import { setInput } from '../../workspace/market.ts';
import type { StoredSet } from '../../workspace/schema.ts';
import { runJob } from '../jobs/runner.ts';
import { changeSet, changeSettings } from '../store/edits.ts';
import { attempt } from '../store/notices.ts';
import { currentWorkspace, useWorkspace } from '../store/workspace.ts';
import { NumberField } from './NumberField.tsx';
import { Select } from './Select.tsx';
import type { TableColumn } from './Table.tsx';

/** An empty field is a tranche that is quoted by its price. */
export function correlationColumn(set: StoredSet): TableColumn<TrancheQuote> {
  const change = (row: number, baseCorrelation: number) =>
    changeSet(
      set,
      { tranches: set.tranches.with(row, { ...set.tranches[row], baseCorrelation }) },
      `correlation ${row}`,
    );
  return {
    header: 'Base',
    unit: '%',
    digits: 2,
    value: ({ baseCorrelation }) => baseCorrelation,
    render: (quote, row) =>
      quote.detach < 1 && (
        <NumberField
          label={`${trancheLabel(quote)} base correlation`}
          isLabelUnseen
          unit="%"
          precision={4}
          placeholder="by price"
          value={quote.baseCorrelation}
          check={(value) =>
            demand(
              value >= 0 && value <= HIGHEST_CORRELATION,
              `It lies between 0% and ${toPercent(HIGHEST_CORRELATION)}%.`,
            )
          }
          onChange={(value) => change(row, value)}
        />
      ),
  };
}

/** A tranche with no base correlation, such as the senior, keeps its price. */
async function quoteByCorrelation(set: StoredSet): Promise<void> {
  const { tranches: solved } = await runJob('skew', setInput(currentWorkspace(), set));
  const tranches = set.tranches.map((quote) => {
    const base = solved.find((own) => bySeniority(own, quote) === 0)?.base ?? undefined;
    const coupon = quote.upfront === 0 ? quote.coupon : quote.spread;
    return base === undefined ? quote : { ...quote, coupon, baseCorrelation: Number(base.toFixed(6)) };
  });
  demand(tranches.some(isByCorrelation), 'No tranche has a base correlation to start from.');
  changeSet(set, { tranches });
}

async function quoteByPrice(set: StoredSet): Promise<void> {
  checkPriced(set);
  changeSet(set, {
    tranches: set.tranches.map((quote) => (isByCorrelation(quote) ? atLevel(quote, levelOf(quote)) : quote)),
  });
}

/** `set` has its prices. Whichever is chosen is held when the curve, the pool or the recovery changes. */
export function QuotedBy({ set }: { set: StoredSet }) {
  return (
    <Select
      label="Quoted as"
      value={hasCorrelationQuotes(set) ? 'correlations' : 'prices'}
      options={[
        ['prices', 'Prices'],
        ['correlations', 'Correlations'],
      ]}
      onChange={(way) => attempt(() => (way === 'correlations' ? quoteByCorrelation(set) : quoteByPrice(set)))}
    />
  );
}

/** A vendor's correlations mean something only with its recovery model, so the setting stands beside them. */
export function RecoveryOfCorrelations() {
  const rule = useWorkspace(({ settings }) => settings.recoveryRule);
  return (
    <Select
      label="Recovery model"
      value={rule}
      options={RECOVERY_RULES.map((own) => [own, RECOVERY_TITLES[own]] as const)}
      onChange={(recoveryRule) => changeSettings({ recoveryRule })}
    />
  );
}
