import type { StoredSet, Workspace } from '../../workspace/schema.ts';
import { DEFAULT_RECOVERY, quotingRecovery } from '../../market/assumptions.ts';
import { checkNameTotal } from '../../market/buildPool.ts';
import { CALENDARS, holidaysText } from '../../market/calendars.ts';
import { dayOf } from '../../market/dates.ts';
import { maturityKey } from '../../market/days/marketOn.ts';
import { checkCoupon, isCurrency } from '../../market/indices/families.ts';
import { identify } from '../../market/indices/names.ts';
import { toBp, toPercent } from '../../market/units.ts';
import { demand } from '../../math/errors.ts';
import { NumberField } from '../components/NumberField.tsx';
import { Select } from '../components/Select.tsx';
import { TextField } from '../components/TextField.tsx';
import { overrideTerms } from '../store/edits.ts';
import { marketOf, overrideOf } from '../../workspace/market.ts';

/** The index's terms. An empty field shows what is looked up, and a filled one overrides it on every date. */
export function TermsForm({ workspace, set }: { workspace: Workspace; set?: StoredSet }) {
  const { conventions, recoveryRule } = workspace.settings;
  const stated = overrideOf(workspace, set);
  const usual = set && marketOf({ ...workspace, overrides: [] }, set).terms;
  const number = (term: 'recovery' | 'names' | 'coupon') => ({
    value: stated?.[term],
    onChange: (value: number) => overrideTerms(set, { [term]: value }),
    onClear: () => overrideTerms(set, { [term]: undefined }),
  });
  const recovery = recoveryRule !== 'hamilton' && (
    <NumberField
      label="Recovery"
      unit="%"
      placeholder={String(toPercent(usual?.recovery ?? DEFAULT_RECOVERY))}
      check={quotingRecovery}
      {...number('recovery')}
    />
  );
  if (!set || !usual) return recovery;

  const key = maturityKey(set, workspace.indices);
  const changeMaturity = (text: string) => {
    demand(text === '' || dayOf(text) > dayOf(set.date), `The maturity must be after ${set.date}.`);
    const others = Object.entries(stated?.maturities ?? {}).filter(([other]) => other !== key);
    overrideTerms(set, { maturities: Object.fromEntries(text ? [...others, [key, text]] : others) });
  };
  const changeCurrency = (text: string) => {
    demand(text === '' || isCurrency(text.toUpperCase()), 'A currency is three letters, such as USD.');
    overrideTerms(set, { currency: text.toUpperCase() || undefined });
  };
  return (
    <>
      <h2>Terms of {identify(set, workspace.indices).key}</h2>
      {recovery}
      <NumberField
        label="Names at launch"
        placeholder={String(usual.names)}
        check={checkNameTotal}
        {...number('names')}
      />
      <NumberField
        label="Index coupon"
        unit="bp"
        isDeferred
        placeholder={usual.coupon === undefined ? 'at par' : String(toBp(usual.coupon))}
        check={checkCoupon}
        {...number('coupon')}
      />
      <TextField
        label="Currency"
        isDeferred
        placeholder={usual.currency}
        text={stated?.currency ?? ''}
        onCommit={changeCurrency}
      />
      {conventions === 'market' && (
        <>
          <TextField
            label={`${set.tenor} maturity, until the roll`}
            isDeferred
            placeholder={usual.maturity}
            text={stated?.maturities?.[key] ?? ''}
            onCommit={changeMaturity}
          />
          <Select
            label="Holidays"
            value={stated?.calendar}
            options={[
              [undefined, 'Those of the currency'],
              ...CALENDARS.map((calendar) => [calendar, holidaysText(calendar)] as const),
            ]}
            onChange={(calendar) => overrideTerms(set, { calendar })}
          />
        </>
      )}
    </>
  );
}
