import { z } from 'zod';
import type { CdsCheck } from '../../../copulas/implied/checkNames.ts';
import { isUnsafe, textsOf, without } from '../../../market/remarks.ts';
import { IMPLIED_PRICE_COLUMNS, POOL_SIZE_COLUMNS, sensitivityColumns } from '../../../tables/impliedResults.ts';
import { spreadColumn } from '../../../tables/results.ts';
import { checkNameTotal, type PoolName } from '../../../market/buildPool.ts';
import { trancheLabel } from '../../../market/quotes.ts';
import { byTenor, tenorYears } from '../../../market/tenor.ts';
import { bpText } from '../../../market/units.ts';
import { tabulate, unique } from '../../../math/arrays.ts';
import type { ImpliedPrice } from '../../../tranches/implied/price.ts';
import { strikes } from '../../../workspace/dataSchema.ts';
import { Chart } from '../../charts/Chart.tsx';
import { nthColour } from '../../../charts/palette.ts';
import { Checkbox } from '../../components/Checkbox.tsx';
import { Notes } from '../../components/Notes.tsx';
import { NumberField } from '../../components/NumberField.tsx';
import { Results } from '../../components/Results.tsx';
import { Select } from '../../components/Select.tsx';
import { TablePanel } from '../../components/TablePanel.tsx';
import { colouredTrancheColumn } from '../../components/TrancheName.tsx';
import { TranchesField } from '../../components/TranchesField.tsx';
import { MoreFooters } from '../../components/Workbench.tsx';
import { arrived, useJob } from '../../jobs/useJob.ts';
import { useArrangement } from '../../store/arrangement.ts';
import { deskOf } from '../../store/desk.ts';
import { impliedInput, marketOf, otherTenorsOf } from '../../../workspace/market.ts';
import { filesOf, panelsOf, poolNamed } from '../../../workspace/selectors.ts';
import { ImpliedFrame, type TabProps } from './ImpliedFrame.tsx';

const arrangement = z.object({
  tranches: z.array(z.object(strikes)).min(1),
  coupon: z.number(),
  pool: z.string().optional(),
  scaled: z.boolean(),
  count: z.number().optional(),
  spread: z.number().optional(),
  diversification: z.number(),
  /** A panel on which that ratio is measured, in place of the typed one. */
  panel: z.string().optional(),
  tenor: z.string().optional(),
});

const FIRST: z.infer<typeof arrangement> = {
  tranches: [
    { attach: 0.03, detach: 0.06 },
    { attach: 0.04, detach: 0.05 },
    { attach: 0.22, detach: 1 },
  ],
  coupon: 0.01,
  scaled: false,
  diversification: 1,
};
const CDS_COLUMNS = [
  { header: 'Name', value: ({ name }: CdsCheck) => name },
  { header: 'Tenor', value: ({ tenor }: CdsCheck) => tenor },
  spreadColumn<CdsCheck>('Quoted', ({ quoted }) => quoted),
  spreadColumn<CdsCheck>('Model', ({ model }) => model),
];

function headline({ parSpread, low, high, ...tranche }: ImpliedPrice): string {
  const bounds =
    low === null || high === null
      ? ''
      : ` Every fit on these scenarios puts it between ${bpText(low)} and ${bpText(high)}.`;
  return `${trancheLabel(tranche)} prices at ${bpText(parSpread)}.${bounds}`;
}

export function PricesTab(tab: TabProps) {
  const { workspace, set } = tab;
  const [choices, choose] = useArrangement('implied/prices', arrangement, FIRST);
  const { tranches, coupon, scaled, count, spread } = choices;

  const otherTenors = otherTenorsOf(workspace, set).map((other) => marketOf(workspace, other).set);
  const quoted = [set, ...otherTenors].sort(byTenor).map(({ tenor }) => tenor);
  const [shortest, longest] = [quoted[0], quoted[quoted.length - 1]].map(tenorYears);
  const tenors = unique([
    ...quoted,
    ...tabulate(Math.floor(longest), (i) => `${i + 1}Y`).filter((tenor) => tenorYears(tenor) > shortest),
  ]).sort((a, b) => tenorYears(a) - tenorYears(b));
  const tenor = tenors.find((candidate) => candidate === choices.tenor) ?? set.tenor;
  const names = poolNamed(workspace, choices.pool, set.date);
  const pool = names ? { names } : (count ?? spread) === undefined ? undefined : { count, spread };

  const { set: quotes, options } = impliedInput(workspace, set);
  const panels = names ? panelsOf(workspace, 'prices', 'spreads') : [];
  const panel = panels.find(({ name }) => name === choices.panel);
  const namesIn = (own?: PoolName[]) => own?.map(({ name }) => name);
  const measured = useJob(
    'diversification',
    panel && {
      panel: panel.data.panel,
      date: set.date,
      names: namesIn(names) ?? [],
      indexNames: namesIn(marketOf(workspace, set).pool?.names),
    },
  );
  const ratio = arrived([measured]).at(0);
  const diversification = panel ? ratio?.ratio : choices.diversification;
  const prices = useJob(
    'implied',
    diversification === undefined
      ? undefined
      : {
          set: quotes,
          options: {
            ...options,
            tranches,
            coupon,
            sensitivities: true,
            bespoke: { pool, scaled, diversification, tenor, otherTenors },
          },
        },
  );
  const sizes = useJob('poolSizes', { set: quotes, options: { ...options, tranche: tranches[0] } });
  const quantiles = useJob('defaultRateQuantiles', {
    set: quotes,
    options: { ...options, otherTenors, tenors: unique([...quoted, tenor]) },
  });

  const optional = (part: 'count' | 'spread') => ({
    value: choices[part],
    placeholder: "the index's",
    onChange: (value: number) => choose({ [part]: value }),
    onClear: () => choose({ [part]: undefined }),
  });
  const inputs = (
    <>
      <TranchesField value={tranches} onChange={(value) => choose({ tranches: value })} />
      <NumberField label="Coupon" unit="bp" value={coupon} onChange={(value) => choose({ coupon: value })} />
      <Select label="Priced tenor" value={tenor} options={tenors} onChange={(value) => choose({ tenor: value })} />
      <Select
        label="Priced pool"
        value={names && choices.pool}
        options={[[undefined, 'Like the index'], ...filesOf(workspace, 'pool').map(({ name }) => name)]}
        onChange={(value) => choose({ pool: value })}
      />
      {names && (
        <Checkbox
          label="By scaled hazards, not name by name"
          isChecked={scaled}
          onChange={(value) => choose({ scaled: value })}
        />
      )}
      {!names && <NumberField label="Names" check={checkNameTotal} {...optional('count')} />}
      {!names && <NumberField label="Spread" unit="bp" {...optional('spread')} />}
      {panels.length > 0 && (
        <Select
          label="Its correlation"
          value={panel?.name}
          options={[[undefined, 'As typed'], ...panels.map(({ name }) => [name, `From ${name}`] as const)]}
          onChange={(value) => choose({ panel: value })}
        />
      )}
      {!panel && (
        <NumberField
          label="Correlation over the index's"
          unit="×"
          value={choices.diversification}
          onChange={(value) => choose({ diversification: value })}
        />
      )}
    </>
  );
  return (
    <ImpliedFrame {...tab} inputs={inputs}>
      {!ratio && <Results of={{ ...measured, result: undefined }} />}
      <Results of={prices}>
        {(result) => (
          <MoreFooters lines={ratio ? [ratio.summary] : []}>
            <p className="headline wide">{headline(result.tranches[0])}</p>
            {deskOf(workspace, set).view && (
              <p className="notes wide">
                These are the market’s prices. To price under your view, choose it as the model on Price.
              </p>
            )}
            <Notes notes={ratio ? [ratio.summary] : []} />
            <Notes notes={textsOf(result.remarks.filter(isUnsafe))} isWarning />
            <Notes
              notes={textsOf(
                without(
                  result.remarks.filter((remark) => !isUnsafe(remark)),
                  tab.fit.result?.remarks ?? [],
                ),
              )}
            />
            <TablePanel
              title="Prices"
              isWide
              columns={IMPLIED_PRICE_COLUMNS.with(0, colouredTrancheColumn)}
              rows={result.tranches}
              caption={
                result.tranches[0].low === null &&
                'There are no bounds where the scenarios are rescaled or interpolated, since they then depend on the fit.'
              }
            />
            <TablePanel
              title="Sensitivity to each quote"
              columns={sensitivityColumns(result.tranches)}
              rows={result.sensitivities ?? []}
              caption="The change in par spread when one quote moves, the others hold, and the copula is fitted again on the same scenarios."
            />
            {result.names && (
              <TablePanel title="The index's names, repriced" columns={CDS_COLUMNS} rows={result.names} />
            )}
          </MoreFooters>
        )}
      </Results>
      <Results of={sizes}>
        {(result) => (
          <TablePanel
            title={`${trancheLabel(tranches[0])} on other pool sizes`}
            columns={POOL_SIZE_COLUMNS}
            rows={result.sizes}
            caption={`Equal names at the index spread, for ${set.tenor}. The Gaussian prices keep the index pool's correlations.`}
          />
        )}
      </Results>
      <Results of={quantiles}>
        {(result) => (
          <Chart
            title="Default rate by tenor"
            height={260}
            isWide
            spec={{
              x: {
                title: 'Cumulative default rate',
                unit: '%',
                range: [
                  0,
                  1.1 *
                    Math.max(
                      ...result.map(
                        ({ defaultRates, cumulative }) => defaultRates[cumulative.findIndex((total) => total > 0.98)],
                      ),
                    ),
                ],
              },
              y: { title: 'Cumulative probability', unit: '%', range: [0, 1.02] },
              series: result.map(({ tenor: name, defaultRates, cumulative }, i) => ({
                name,
                x: defaultRates,
                y: cumulative,
                colour: nthColour(i),
                variant: quoted.includes(name) ? 0 : 1,
              })),
            }}
          />
        )}
      </Results>
    </ImpliedFrame>
  );
}
