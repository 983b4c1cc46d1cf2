import data from '../../../analyses/data/analysis.ts';
import { DefaultButton } from '../../components/DefaultButton.tsx';
import { Panel } from '../../components/Panel.tsx';
import { Cards, shownOf } from '../../parts/Cards.tsx';
import { useAnalysis } from '../../parts/useAnalysis.ts';

export function DefaultsDetail() {
  const view = useAnalysis(data, ['defaults']);
  if (shownOf(view, 'defaults').length > 0) return <Cards of={view} ids={['defaults']} controls={<DefaultButton />} />;
  return (
    <Panel title="Defaults" isWide controls={<DefaultButton />}>
      <p className="empty">
        {view.outcome.error ??
          'No series has a default. Record one, or drop a file with the columns index, date, name and recovery.'}
      </p>
    </Panel>
  );
}
