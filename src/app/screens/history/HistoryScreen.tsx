import { NeedsQuotes } from '../../components/NeedsQuotes.tsx';
import { useTab } from '../../components/Tabs.tsx';
import { useWorkspace } from '../../store/workspace.ts';
import { BacktestTab, HedgesTab, SeriesTab } from './tabs.tsx';
import { TABS } from './TracksFrame.tsx';

export { TABS };

export default function HistoryScreen() {
  const hasQuotes = useWorkspace(({ quoteSets }) => quoteSets.length > 0);
  const tab = useTab(TABS);
  if (!hasQuotes) return <NeedsQuotes />;
  if (tab.path === 'backtest') return <BacktestTab />;
  return tab.path === 'hedges' ? <HedgesTab /> : <SeriesTab tab={tab} />;
}
