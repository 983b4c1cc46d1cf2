import { type ReactNode, useId } from 'react';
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
  return (
    <section className={isWide ? 'panel wide' : 'panel'} aria-labelledby={id}>
      <header>
        <h2 id={id}>
          <Term text={title} />
        </h2>
        {controls}
        <span className="tools">{tools}</span>
      </header>
      {children}
      {caption && <div className="caption">{caption}</div>}
    </section>
  );
}
