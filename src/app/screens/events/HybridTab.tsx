import { textsOf } from '../../../market/remarks.ts';
import type { Workspace } from '../../../workspace/schema.ts';
import { HYBRID_COLUMNS, hybridCorrelationsText } from '../../../tables/eventResults.ts';
import { trancheLabel } from '../../../market/quotes.ts';
import { Chart } from '../../charts/Chart.tsx';
import { Fold } from '../../components/Fold.tsx';
import { Notes } from '../../components/Notes.tsx';
import { NumberField } from '../../components/NumberField.tsx';
import { Results } from '../../components/Results.tsx';
import { Select } from '../../components/Select.tsx';
import { TablePanel } from '../../components/TablePanel.tsx';
import { TranchesField } from '../../components/TranchesField.tsx';
import { MoreFooters } from '../../components/Workbench.tsx';
import { useJob } from '../../jobs/useJob.ts';
import { changePart } from '../../store/edits.ts';
import { assumptionsOf } from '../../../workspace/market.ts';
import { selectedSet } from '../../../workspace/selectors.ts';
import { pricesOf } from './source.ts';

const changeHybrid = changePart('hybrid');

type Hybrid = Workspace['hybrid'];

export function HybridInputs({ hybrid }: { hybrid: Hybrid }) {
  const number = (
    part: Exclude<keyof Hybrid, 'tranches' | 'tenor'>,
    label: string,
    unit?: string,
    placeholder?: string,
  ) => (
    <NumberField
      label={label}
      unit={unit}
      placeholder={placeholder}
      isDeferred
      value={hybrid[part]}
      onChange={(value) => changeHybrid({ [part]: value })}
      onClear={placeholder ? () => changeHybrid({ [part]: undefined }) : undefined}
    />
  );
  return (
    <>
      <h2>The pool</h2>
      {number('contracts', 'Contracts')}
      {number('edsShare', 'EDS among them', '%')}
      {number('sameFirms', 'EDS on CDS firms', '%')}
      {number('edsRecovery', 'EDS recovery', '%')}
      <Select
        label="Tenor"
        value={hybrid.tenor}
        options={['1Y', '3Y', '5Y', '7Y', '10Y']}
        onChange={(tenor) => changeHybrid({ tenor })}
      />
      <TranchesField value={hybrid.tranches} onChange={(tranches) => changeHybrid({ tranches })} />
      <Fold title="Your own figures">
        {number('cdsSpread', 'CDS spread', 'bp', 'historical')}
        {number('edsSpread', 'EDS spread', 'bp', 'historical')}
        {number('cdsWithin', 'CDS within', '%', 'estimated')}
        {number('cdsBetween', 'CDS between', '%', 'estimated')}
        {number('edsWithin', 'EDS within', '%', 'estimated')}
        {number('edsBetween', 'EDS between', '%', 'estimated')}
        {number('paths', 'Paths')}
      </Fold>
    </>
  );
}

export function HybridTab({ workspace }: { workspace: Workspace }) {
  const date = selectedSet(workspace)?.date ?? new Date().toISOString().slice(0, 10);
  const { conventions, rates, recovery } = assumptionsOf(workspace);
  const outcome = useJob('priceHybrid', {
    ...workspace.hybrid,
    estimates: pricesOf(workspace)?.study,
    market: { conventions, rates, recovery, date },
  });
  return (
    <Results of={outcome}>
      {(found) => (
        <MoreFooters lines={[hybridCorrelationsText(found), ...textsOf(found.remarks)]}>
          <TablePanel
            title="What the difference in correlation costs"
            isWide
            columns={HYBRID_COLUMNS}
            rows={found.tranches}
            caption={`Par spreads on ${date}, and ± one standard error. ${hybridCorrelationsText(found)}`}
          />
          <Notes notes={textsOf(found.remarks)} shown={8} />
          <Chart
            title="Hybrid less CDS correlations alone"
            isWide
            spec={{
              x: { title: 'Tranche', type: 'category' },
              y: { title: 'Difference in spread', unit: 'bp' },
              series: [
                {
                  name: 'Difference',
                  style: 'bars',
                  colour: 'blue',
                  x: found.tranches.map(trancheLabel),
                  y: found.tranches.map(({ difference }) => difference),
                },
              ],
            }}
          />
        </MoreFooters>
      )}
    </Results>
  );
}
