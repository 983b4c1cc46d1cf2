import { use } from 'react';
import type { ChartSpec } from '../../charts/spec.ts';
import { CardMenu, PinAction, pinActions } from '../components/CardMenu.tsx';
import { chartActions } from '../components/exportActions.ts';
import { ExportFooters } from '../components/Workbench.tsx';

export function ChartTools({ title, spec }: { title: string; spec(): ChartSpec }) {
  const actions = [...pinActions(use(PinAction)), ...chartActions(title, spec, use(ExportFooters))];
  return <CardMenu title={title} actions={actions} />;
}
