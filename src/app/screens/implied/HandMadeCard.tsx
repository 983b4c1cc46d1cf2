import type { ReactNode } from 'react';
import { figuresOf, footersOf } from '../../../analyses/core/parts.ts';
import { ChartTools } from '../../charts/ChartTools.tsx';
import { PinAction } from '../../components/CardMenu.tsx';
import { Panel, type PanelProps } from '../../components/Panel.tsx';
import { TableTools } from '../../components/TablePanel.tsx';
import { ExportFooters } from '../../components/Workbench.tsx';
import { shownOf } from '../../parts/Cards.tsx';
import type { TabProps } from './ImpliedFrame.tsx';

interface Props extends Pick<TabProps, 'of'>, Pick<PanelProps, 'controls' | 'caption'> {
  id: string;
  children: ReactNode;
}

/** A part's card with a body that follows the pointer. What it pins and exports is the part, of the stored view. */
export function HandMadeCard({ of: view, id, ...panel }: Props) {
  const shown = shownOf(view, id).at(0);
  if (!shown) return null;
  const { part } = shown;
  const { title } = part;
  const tools =
    part.kind === 'chart' ? (
      <ChartTools title={title} spec={() => part.chart} />
    ) : (
      <TableTools title={title} content={() => figuresOf(part)} />
    );
  return (
    <ExportFooters value={footersOf(part)}>
      <PinAction value={() => view.pin?.(shown)}>
        <div className={shown.isStale ? 'outcome stale' : 'outcome'}>
          <Panel {...panel} {...{ title, tools }} />
        </div>
      </PinAction>
    </ExportFooters>
  );
}
