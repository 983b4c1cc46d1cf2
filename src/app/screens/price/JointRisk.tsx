import { textsOf } from '../../../market/remarks.ts';
import { amountText, fixed } from '../../../market/units.ts';
import { quoteHedgeColumns } from '../../../tables/jointResults.ts';
import { hedgeText, NAME_RISK_COLUMNS } from '../../../tables/pricingResults.ts';
import { sizedNames } from '../../../tranches/joint/risk.ts';
import { Notes } from '../../components/Notes.tsx';
import { Results } from '../../components/Results.tsx';
import { TablePanel } from '../../components/TablePanel.tsx';
import { useJob } from '../../jobs/useJob.ts';
import { jointRequest, type TabProps } from './deal.ts';

/** Risk under the joint copula: the hedge in the index, in the quoted tranches, and by name. */
export function JointRisk(props: TabProps) {
  const {
    workspace: { deal },
    set,
  } = props;
  const { sets, options } = jointRequest(props, deal);
  const { view, second } = options.deal ?? {};
  const outcome = useJob('joint', {
    sets,
    options: { ...options, sensitivities: !view, byName: !second && !options.largePool },
  });
  return (
    <Results of={outcome}>
      {({ tranches: [price], sensitivities, hedgeTenor, remarks }) => {
        const size = deal.notional * price.outstanding;
        const names = sizedNames(price.names ?? [], size).sort((a, b) => Math.abs(b.spread01) - Math.abs(a.spread01));
        return (
          <>
            <p className="headline wide">
              Delta is {fixed(price.delta, 2)}, and spread 01 is {amountText(size * price.spread01)}.{' '}
              {hedgeText(-size * price.delta, `${set.index} ${hedgeTenor}`)}
            </p>
            <Notes
              notes={[
                ...textsOf(remarks),
                'Delta moves all hazard rates in proportion. For correlation, recovery and rate risk, and theta, choose base correlation as the model.',
              ]}
            />
            {sensitivities && (
              <TablePanel
                title="The hedge in the quoted tranches"
                columns={quoteHedgeColumns(0, size)}
                rows={sensitivities}
                caption="One quote moves, the others hold, and the model is fitted again. This hedge stands in place of the one in the index alone."
              />
            )}
            {names.length > 0 && (
              <TablePanel
                title="Risk by name"
                columns={NAME_RISK_COLUMNS}
                rows={names}
                caption="One name 1 bp wider, or in default today. The other names hold."
              />
            )}
          </>
        );
      }}
    </Results>
  );
}
