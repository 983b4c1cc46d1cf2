import { createContext, type ReactNode, use } from 'react';
import { useReported } from '../report/parts.ts';

/** The lines that go under every table exported from a screen. */
export const ExportFooters = createContext<string[]>([]);

export function MoreFooters({ lines, children }: { lines: string[]; children: ReactNode }) {
  return <ExportFooters value={[...use(ExportFooters), ...lines]}>{children}</ExportFooters>;
}

/** A screen's inputs beside its results. */
export function Workbench({
  inputs,
  footers,
  children,
}: {
  inputs: ReactNode;
  footers: string[];
  children: ReactNode;
}) {
  const holder = useReported<HTMLDivElement>(() => ({ assumptions: footers }));
  return (
    <ExportFooters value={footers}>
      <div ref={holder} className="workbench">
        <section className="inputs form" aria-label="Inputs">
          {inputs}
        </section>
        <div className="results">{children}</div>
      </div>
    </ExportFooters>
  );
}
