import type { ReactNode } from 'react';
import data from '../../../analyses/data/analysis.ts';
import type { ParametersOf } from '../../../analyses/core/record.ts';
import { PinAction } from '../../components/CardMenu.tsx';
import { useAnalysis } from '../../parts/useAnalysis.ts';

interface Props {
  /** The parts of the report. The last is the one that the children's menu pins. */
  ids: string[];
  parameters?: Partial<ParametersOf<typeof data>>;
  children: ReactNode;
}

/** Its children are made by hand, to be edited. Pins and reports get the same data as plain tables. */
export function DataPart({ ids, parameters, children }: Props) {
  const view = useAnalysis(data, ids, parameters);
  const shown = view.shown.find(({ part }) => part.id === ids.at(-1));
  return <PinAction value={shown && (() => view.pin?.(shown))}>{children}</PinAction>;
}
