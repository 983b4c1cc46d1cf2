import { createContext, type ReactNode } from 'react';
import type { DayMarket } from '../../market/days/marketOn.ts';
import { MarketLine } from './MarketLine.tsx';

/** The lines that go under every table exported from a screen. */
export const ExportFooters = createContext<string[]>([]);

/** A screen's inputs beside its results. */
export function Workbench({
  inputs,
  footers,
  market,
  children,
}: {
  inputs: ReactNode;
  footers: string[];
  /** For a screen whose results are on one index and date. */
  market?: DayMarket;
  children: ReactNode;
}) {
  return (
    <ExportFooters value={footers}>
      <div className="workbench">
        <section className="inputs form" aria-label="Inputs">
          {inputs}
        </section>
        <div className="results">
          {market && <MarketLine market={market} />}
          {children}
        </div>
      </div>
    </ExportFooters>
  );
}
