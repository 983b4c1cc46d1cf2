import { NeedsQuotes } from '../../components/NeedsQuotes.tsx';
import { useTab } from '../../components/Tabs.tsx';
import { useWorkspace } from '../../store/workspace.ts';
import { BacktestTab, HedgesTab, SeriesTab } from './tabs.tsx';
import { TABS } from './TracksFrame.tsx';

export { TABS };

export default function HistoryScreen() {
  const hasQuotes = useWorkspace(({ quoteSets }) => quoteSets.length > 0);
  const { path } = useTab(TABS);
  if (!hasQuotes) return <NeedsQuotes />;
  if (path === 'backtest') return <BacktestTab />;
  return path === 'hedges' ? <HedgesTab /> : <SeriesTab path={path} />;
}
