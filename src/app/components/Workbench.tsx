import { createContext, type ReactNode } from 'react';

/** The lines that go under every table exported from a screen. */
export const ExportFooters = createContext<string[]>([]);

interface Props {
  /** Across the top: the headline and the tabs. */
  head?: ReactNode;
  /** A card beside the results, which otherwise take the whole width. */
  inputs?: ReactNode;
  /** The inputs are a list to choose from, and so stand on the left. */
  isList?: boolean;
  footers: string[];
  children: ReactNode;
}

/** The layout of a screen. */
export function Workbench({ head, inputs, isList, footers, children }: Props) {
  const card = inputs && (
    <section className="inputs form" aria-label="Inputs">
      {inputs}
    </section>
  );
  return (
    <ExportFooters value={footers}>
      <div className="workbench">
        {head && <div className="head">{head}</div>}
        {isList && card}
        <div className="results">{children}</div>
        {!isList && card}
      </div>
    </ExportFooters>
  );
}
