import { type ComponentType, type ReactNode, useEffect, useMemo, useState } from 'react';
import { z } from 'zod';
import { messageOf } from '../../../math/errors.ts';
import type { Workspace } from '../../../workspace/schema.ts';
import { FileButton } from '../../components/FileButton.tsx';
import { importFiles } from '../../importing/pending.ts';
import { useArrangement } from '../../store/arrangement.ts';
import { screenOf, useRoute } from '../../store/route.ts';
import { StandIn, StandInName, useIsOnSample } from '../../store/standIn.ts';
import { useWorkspace } from '../../store/workspace.ts';
import { type Sample, sampleOn, unmetNeed } from '../../importing/standIns.ts';

const choices = z.object({ isHidden: z.boolean() });
const FIRST = { isHidden: false };

/** Its children read the sample's data and settings under the user's choices. Nothing of it is stored. */
function OnSample({ sample, children }: { sample: Sample; children: ReactNode }) {
  const [{ data, error }, setMade] = useState<{ data?: Workspace; error?: string }>({});
  useEffect(() => {
    if (error !== undefined) return;
    sample.generate().then(
      (made) => setMade({ data: made }),
      (fault: unknown) => setMade({ error: `The sample was not made: ${messageOf(fault)}` }),
    );
  }, [sample, error]);

  useEffect(() => {
    useIsOnSample.setState(true, true);
    return () => useIsOnSample.setState(false, true);
  }, []);

  const { screens, parameters } = useWorkspace((whole) => whole);
  const shown = useMemo(() => data && { ...data, screens, parameters }, [data, screens, parameters]);
  if (error !== undefined)
    return (
      <p className="problem" role="alert">
        {error} <button onClick={() => setMade({})}>Run again</button>
      </p>
    );
  if (!shown)
    return (
      <p className="empty" aria-busy>
        Working…
      </p>
    );
  return (
    <StandIn value={shown}>
      <StandInName value={sample.name}>{children}</StandInName>
    </StandIn>
  );
}

/** The screen on the user's data, or on a labelled sample while there is none that it can use. */
export const orSample = (Body: ComponentType): ComponentType =>
  function ScreenOrSample() {
    const route = useRoute();
    const [, choose] = useArrangement(`${screenOf(route)}/sample`, choices, FIRST);
    const need = useWorkspace((workspace) => unmetNeed(workspace, route));
    if (!need) return <Body />;
    const sample = sampleOn(need, route);
    return (
      <>
        <div className="stand-in">
          <p>
            <strong>A simulated sample: none of it is real, or in your workspace.</strong> This screen needs {need.what}
            .
          </p>
          <FileButton label="Choose files" isPrimary onFiles={importFiles} />
          <button onClick={sample.load}>{sample.loadLabel}</button>
          <button className="quiet" onClick={() => choose({ isHidden: true })}>
            Hide the sample
          </button>
        </div>
        <OnSample key={sample.name} sample={sample}>
          <Body />
        </OnSample>
      </>
    );
  };
