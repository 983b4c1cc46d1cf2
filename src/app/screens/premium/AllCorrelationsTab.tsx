import correlations from '../../../analyses/correlations/analysis.ts';
import type { Estimate } from '../../../analyses/correlations/estimate.ts';
import { MAX_CORRELATION } from '../../../copulas/gaussian.ts';
import { FileButton } from '../../components/FileButton.tsx';
import { Tabs } from '../../components/Tabs.tsx';
import { importFiles } from '../../importing/pending.ts';
import { loadSimulatedEconomy, loadSimulatedMarket } from '../../importing/simulatedSample.ts';
import { AnalysisFrame } from '../../parts/AnalysisFrame.tsx';
import { Cards, shownOf } from '../../parts/Cards.tsx';
import { useAnalysis } from '../../parts/useAnalysis.ts';
import { changeDeal } from '../../store/edits.ts';
import { goTo, hrefOf } from '../../store/route.ts';
import { TABS } from './tabs.tsx';

function sendToPrice({ title, source, correlation }: Estimate): void {
  changeDeal({ whatIf: 'flat', correlation, correlationSource: `${title}, from ${source}` });
  goTo('price/deal');
}

function Actions({ estimate }: { estimate: Estimate }) {
  const { title, route, correlation } = estimate;
  return (
    <>
      <a href={hrefOf(route)} aria-label={`Open the working: ${title}`}>
        Open
      </a>{' '}
      {correlation >= 0 && correlation <= MAX_CORRELATION && (
        <button className="link" aria-label={`Price at it: ${title}`} onClick={() => sendToPrice(estimate)}>
          Price at it
        </button>
      )}
    </>
  );
}

const INPUTS = (
  <>
    <p className="caption">
      Each estimate keeps the settings of its own screen. Those from history use the whole of their files, later dates
      included.
    </p>
    <FileButton label="Add files" onFiles={importFiles} />
    <button onClick={loadSimulatedMarket}>Load the simulated market</button>
    <button onClick={loadSimulatedEconomy}>Load the simulated industries</button>
  </>
);

export function AllCorrelationsTab() {
  const view = useAnalysis(correlations);
  const estimates = shownOf(view, 'estimates').at(0)?.result.estimates ?? [];
  return (
    <AnalysisFrame of={view} inputs={INPUTS} market={view.inputs?.market} lead={<Tabs tabs={TABS} />}>
      <Cards of={view} ids={['headline', 'chart']} />
      <Cards of={view} ids={['estimates']} rowAction={(row) => <Actions estimate={estimates[row]} />} />
    </AnalysisFrame>
  );
}
