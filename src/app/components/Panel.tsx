import { type ReactNode, use, useId } from 'react';
import { isSamePart } from '../../workspace/pins.ts';
import { useReported } from '../report/parts.ts';
import { pinScreenPart } from '../store/boards.ts';
import { Staged } from '../store/stage.ts';
import { PinAction } from './CardMenu.tsx';
import { ExportFooters } from './Workbench.tsx';
import { Term } from '../glossary/Term.tsx';

export interface PanelProps {
  title: string;
  /** Beside the title. */
  controls?: ReactNode;
  caption?: ReactNode;
  isWide?: boolean;
}

export function Panel({
  title,
  controls,
  caption,
  isWide,
  tools,
  children,
}: PanelProps & { tools?: ReactNode; children?: ReactNode }) {
  const id = useId();
  const assumptions = use(ExportFooters);
  const holder = useReported(() => ({ assumptions }));
  const pin = use(PinAction) ?? (() => pinScreenPart(title));
  const stage = use(Staged);
  if (stage && (stage.part === undefined || !isSamePart(stage.part, title))) return null;
  return (
    <section ref={holder} className={isWide ? 'panel wide' : 'panel'} aria-labelledby={id}>
      <header>
        <h2 id={id}>
          <Term text={title} />
        </h2>
        {controls}
        <span className="tools">
          <PinAction value={pin}>{tools}</PinAction>
        </span>
      </header>
      {children}
      {caption && <div className="caption">{caption}</div>}
    </section>
  );
}
