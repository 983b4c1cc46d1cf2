import { z } from 'zod';
import { COPULA_FAMILIES, FAMILY_NAMES } from '../../../copulas/families.ts';
import { textsOf } from '../../../market/remarks.ts';
import { RANK_COLUMNS } from '../../../tables/pricingResults.ts';
import { bpText, percentText } from '../../../market/units.ts';
import { Chart } from '../../charts/Chart.tsx';
import { Notes } from '../../components/Notes.tsx';
import { NumberField } from '../../components/NumberField.tsx';
import { Results } from '../../components/Results.tsx';
import { Select } from '../../components/Select.tsx';
import { TablePanel } from '../../components/TablePanel.tsx';
import { MoreFooters } from '../../components/Workbench.tsx';
import { useJob } from '../../jobs/useJob.ts';
import { useArrangement } from '../../store/arrangement.ts';
import { marketOf } from '../../../workspace/market.ts';
import { marketRequest, type TabProps } from './deal.ts';

const USUAL_NAMES = 10;
const RANKS = 10;

const arrangement = z.object({
  model: z.enum(['implied', ...FAMILY_NAMES]).optional(),
  correlation: z.number(),
  /** Degrees of freedom; normal where absent. */
  factor: z.number().optional(),
  own: z.number().optional(),
});
const FIRST: z.infer<typeof arrangement> = { correlation: 0.3 };

export function BasketTab(props: TabProps) {
  const {
    workspace: { deal },
    set,
  } = props;
  const { terms, set: quotes } = marketOf(props.workspace, set);
  const [{ model, correlation, factor = Infinity, own = Infinity }, choose] = useArrangement(
    'price/baskets',
    arrangement,
    FIRST,
  );
  const degrees = { factor, own };
  const request = marketRequest(props, { ...deal, names: deal.names ?? USUAL_NAMES });
  const common = {
    ...request,
    recovery: terms.recovery,
    stochasticRecovery: false,
    largePool: false,
    ranks: RANKS,
  };
  const flat = {
    quotes: undefined,
    correlation,
    date: set.date,
    tenor: deal.tenor ?? (deal.maturity ? undefined : set.tenor),
    indexDay: { ...quotes, version: 1, factor: undefined, cumulativeLoss: undefined },
    isBespoke: deal.pool !== undefined,
  };
  const isNormal = degrees.factor === Infinity && degrees.own === Infinity;
  const outcome = useJob(
    'basket',
    model
      ? { ...common, model, ...(model === 'implied' && { recovery: 'hamilton' }) }
      : { ...common, ...flat, degrees: isNormal ? undefined : degrees },
  );
  const basketNames = deal.pool ?? `${deal.names ?? USUAL_NAMES} equal names`;
  const tails = isNormal ? '' : `, with ${degrees.factor} and ${degrees.own} degrees for the factor and the names`;
  const basketLine = `Basket: ${basketNames}; ${model ? `${model} copula` : `correlation ${percentText(correlation)}${tails}`}`;
  const degreesField = (part: keyof typeof degrees, label: string) => (
    <NumberField
      label={label}
      placeholder="normal"
      value={degrees[part] === Infinity ? undefined : degrees[part]}
      onChange={(value) => choose({ [part]: value })}
      onClear={() => choose({ [part]: undefined })}
    />
  );
  return (
    <>
      <div className="corrections wide">
        <Select
          label="Copula"
          value={model}
          options={[
            [undefined, 'As set here'],
            ['implied', 'Implied copula'],
            ...FAMILY_NAMES.map((name) => [name, `Fitted: ${COPULA_FAMILIES[name].title}`] as const),
          ]}
          onChange={(value) => choose({ model: value })}
        />
        {!model && (
          <NumberField
            label="Correlation"
            unit="%"
            value={correlation}
            onChange={(value) => choose({ correlation: value })}
          />
        )}
        {!model && degreesField('factor', "Factor's degrees")}
        {!model && degreesField('own', "Names' degrees")}
      </div>
      <Results of={outcome}>
        {({ ranks, remarks }) => (
          <MoreFooters lines={[basketLine, ...textsOf(remarks)]}>
            <p className="headline wide">
              {ranks[0].rank === 1 ? 'First-to-default' : `The next default, rank ${ranks[0].rank},`} on {basketNames}{' '}
              prices at {bpText(ranks[0].parSpread)}.
            </p>
            <Notes notes={[...textsOf(remarks), `Recovery is ${model === 'implied' ? 'default-linked' : 'fixed'}.`]} />
            <Chart
              title="Spread by rank"
              height={300}
              spec={{
                x: { title: 'Rank of the default', type: 'category' },
                y: { title: 'Par spread', unit: 'bp' },
                series: [
                  {
                    name: 'Par spread',
                    x: ranks.map(({ rank }) => String(rank)),
                    y: ranks.map(({ parSpread }) => parSpread),
                    colour: 'blue',
                    style: 'bars',
                  },
                ],
              }}
            />
            <TablePanel title="Nth-to-default swaps" columns={RANK_COLUMNS} rows={ranks} />
          </MoreFooters>
        )}
      </Results>
    </>
  );
}
