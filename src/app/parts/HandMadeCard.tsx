import type { ReactNode } from 'react';
import { figuresOf, footersOf } from '../../analyses/core/parts.ts';
import type { Analysis } from '../../analyses/core/record.ts';
import { ChartTools } from '../charts/ChartTools.tsx';
import { PinAction } from '../components/CardMenu.tsx';
import { Panel, type PanelProps } from '../components/Panel.tsx';
import { TableTools } from '../components/TablePanel.tsx';
import { ExportFooters } from '../components/Workbench.tsx';
import { shownOf } from './Cards.tsx';
import type { View } from './useAnalysis.ts';

interface Props<Some extends Analysis> extends Pick<PanelProps, 'controls' | 'caption'> {
  of: View<Some>;
  id: string;
  /** With one, the card is there even while its part is not. */
  title?: string;
  /** Only some of its body can be for earlier inputs. */
  dimsItself?: boolean;
  children: ReactNode;
}

/** A part's card with a body that follows the pointer or takes edits. What it pins and exports is the part. */
export function HandMadeCard<Some extends Analysis>({ of: view, id, title: given, dimsItself, ...panel }: Props<Some>) {
  const shown = shownOf(view, id).at(0);
  const part = shown?.part;
  const title = given ?? part?.title;
  if (title === undefined) return null;
  const tools =
    part?.kind === 'chart' ? (
      <ChartTools title={title} spec={() => part.chart} />
    ) : (
      part && <TableTools title={title} content={() => figuresOf(part)} />
    );
  return (
    <ExportFooters value={part ? footersOf(part) : []}>
      <PinAction value={shown && (() => view.pin?.(shown))}>
        <div className={shown?.isStale && !dimsItself ? 'outcome stale' : 'outcome'}>
          <Panel {...panel} {...{ title, tools }} />
        </div>
      </PinAction>
    </ExportFooters>
  );
}
