import { checkCorrelation } from '../../../copulas/gaussian.ts';
import { checkNameTotal } from '../../../market/buildPool.ts';
import { isIsoDate } from '../../../market/dates.ts';
import { normalTenor } from '../../../market/tenor.ts';
import { demand } from '../../../math/errors.ts';
import { modelOf } from '../../../models/registry.ts';
import { Fold } from '../../components/Fold.tsx';
import { checkAboveZero, NumberField } from '../../components/NumberField.tsx';
import { QuoteEditor } from '../../components/QuoteEditor.tsx';
import { Select } from '../../components/Select.tsx';
import { SideAndNotional } from '../../components/SideAndNotional.tsx';
import { TextField } from '../../components/TextField.tsx';
import { TranchesField } from '../../components/TranchesField.tsx';
import { deskOf, viewChoices } from '../../store/desk.ts';
import { filesOf } from '../../../workspace/selectors.ts';
import { JointInputs } from './JointInputs.tsx';
import { changeDeal, dealModel, USUAL_CORRELATION, type TabProps } from './deal.ts';

function changeTerm(text: string): void {
  const [maturity, tenor] = [isIsoDate(text) ? text : undefined, normalTenor(text)];
  demand(text === '' || (maturity ?? tenor), 'Give a tenor such as 7Y, or a date as YYYY-MM-DD.');
  changeDeal({ maturity, tenor });
}

/** With `isBasket`, only the pool and the term apply. */
export function DealInputs({ workspace, set, isBasket }: TabProps & { isBasket: boolean }) {
  const { deal } = workspace;
  const optional = (part: 'coupon' | 'names' | 'spread') => ({
    value: deal[part],
    onChange: (value: number) => changeDeal({ [part]: value }),
    onClear: () => changeDeal({ [part]: undefined }),
  });
  const pools = filesOf(workspace, 'pool').map(({ name }) => name);
  const missing = deal.pool && !pools.includes(deal.pool) ? [[deal.pool, `${deal.pool} (removed)`] as const] : [];
  return (
    <>
      <Select
        label="Deal's pool"
        value={deal.pool}
        options={[[undefined, 'Like the index'], ...pools, ...missing]}
        onChange={(pool) => changeDeal({ pool })}
      />
      {!deal.pool && (
        <NumberField label="Names" placeholder="the index's" check={checkNameTotal} {...optional('names')} />
      )}
      {!deal.pool && (
        <NumberField
          label="Spread"
          unit="bp"
          placeholder="the index's"
          check={checkAboveZero}
          {...optional('spread')}
        />
      )}
      <TextField
        label="Tenor or date"
        isDeferred
        placeholder={set.tenor}
        text={deal.maturity ?? deal.tenor ?? ''}
        onCommit={changeTerm}
      />
      {!isBasket && (
        <>
          <TranchesField
            label="Tranche"
            value={[deal]}
            onChange={([tranche, ...others]) => {
              demand(others.length === 0, 'A deal is one tranche. Add others to the book.');
              changeDeal(tranche);
            }}
          />
          <NumberField label="Coupon" unit="bp" placeholder="par spread" {...optional('coupon')} />
          <SideAndNotional value={deal.notional} onChange={(notional) => changeDeal({ notional })} />

          <Select
            label="What if"
            value={deal.whatIf}
            options={[
              [undefined, 'No: the marking model'],
              ...viewChoices([deskOf(workspace, set)], deal.whatIf),
              ['flat', 'One correlation'],
              ['deco', 'DECO forecast'],
            ]}
            onChange={(whatIf) => changeDeal({ whatIf })}
          />
          {deal.whatIf === 'flat' && (
            <NumberField
              label="Correlation"
              unit="%"
              precision={4}
              value={deal.correlation ?? USUAL_CORRELATION}
              check={checkCorrelation}
              onChange={(correlation) => changeDeal({ correlation, correlationSource: undefined })}
            />
          )}
          {modelOf(dealModel({ workspace, set })).pricesPaths && <JointInputs workspace={workspace} set={set} />}
        </>
      )}
      <Fold title="The index's quotes">
        <QuoteEditor set={set} />
      </Fold>
      <p className="caption">Drop a pool file on this screen to price on it.</p>
    </>
  );
}
