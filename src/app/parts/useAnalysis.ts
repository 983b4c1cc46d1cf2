import { use, useEffect } from 'react';
import { parametersIn, withParameters } from '../../analyses/core/parameters.ts';
import { isLeading } from '../../analyses/core/parts.ts';
import type { Analysis, ParametersOf } from '../../analyses/core/record.ts';
import { useDatesAhead } from '../jobs/ahead.ts';
import { type Running, type Shown, useRun } from '../jobs/useRun.ts';
import { attempt } from '../store/notices.ts';
import { useOnScreen } from '../store/onScreen.ts';
import { StandInName } from '../store/standIn.ts';
import { currentWorkspace, edit, show, useWorkspace } from '../store/workspace.ts';

/** An analysis as a screen or a slide has it. */
export interface View<Some extends Analysis = Analysis> extends Running<Some> {
  analysis: Some;
  parameters: ParametersOf<Some>;
  change(change: Partial<ParametersOf<Some>>): void;
  pin?(shown: Shown<Some>): void;
}

const pinning = () => import('../store/pins.ts');

/**
 * Runs an analysis on the open workspace, as the screen's subject. With `ids`, it does just what those parts need.
 * `given` are parameters that the screen works out, in place of stored ones.
 */
export function useAnalysis<Some extends Analysis>(
  analysis: Some,
  ids?: string[],
  given?: Partial<ParametersOf<Some>>,
): View<Some> {
  const workspace = useWorkspace((whole) => whole);
  const sample = use(StandInName);
  const parameters = { ...parametersIn(analysis, workspace), ...given };
  const running = useRun(analysis, workspace, parameters, ids);
  const { isWorking, isCancelled } = running.outcome;
  // A simulated stand-in does not follow the top bar.
  const isReady = running.readsDate && !isWorking && !isCancelled && sample === undefined;
  useDatesAhead({ analysis, workspace, parameters, addresses: ids }, isReady);

  const change = (values: Partial<ParametersOf<Some>>) => {
    const changed = withParameters(analysis, currentWorkspace(), values);
    const options = Object.keys(values);
    if (options.every((id) => analysis.options[id].isView)) show({ screens: changed.screens });
    else edit(() => changed, `${analysis.id} ${options.join()}`);
  };
  const pin = (shown: Shown<Some>) => attempt(async () => (await pinning()).pinShown(analysis, shown, sample));

  useEffect(() => {
    const headline = running.shown.find(({ part }) => isLeading(part));
    const screen = {
      makeNote: () => attempt(async () => (await pinning()).makeNote(analysis, running, sample)),
      pinHeadline: headline && (() => pin(headline)),
      alone: async () => (await pinning()).analysisAlone(analysis, workspace, { parameters, ids, sample }),
    };
    useOnScreen.setState({ screen });
    return () => useOnScreen.setState({ screen: undefined });
  });
  return { ...running, analysis, parameters, change, pin };
}
