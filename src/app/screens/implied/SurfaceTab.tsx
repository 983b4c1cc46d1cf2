import { z } from 'zod';
import { tenorYears } from '../../../market/tenor.ts';
import { fixed, percentText } from '../../../market/units.ts';
import { instrumentLabel } from '../../../tables/impliedResults.ts';
import { SURFACE_FIT_COLUMNS } from '../../../tables/jointResults.ts';
import { FAN_QUANTILES, type Surface } from '../../../tranches/joint/surface.ts';
import { Chart } from '../../charts/Chart.tsx';
import { trancheColour } from '../../../charts/palette.ts';
import type { ChartSpec } from '../../../charts/spec.ts';
import { Checkbox } from '../../components/Checkbox.tsx';
import { Results } from '../../components/Results.tsx';
import { Slider } from '../../components/Slider.tsx';
import { TablePanel } from '../../components/TablePanel.tsx';
import { MoreFooters } from '../../components/Workbench.tsx';
import { useJob } from '../../jobs/useJob.ts';
import { useArrangement } from '../../store/arrangement.ts';
import { deskOf, viewNamed } from '../../store/desk.ts';
import { jointInput } from '../../../workspace/market.ts';
import { ImpliedFrame, type TabProps } from './ImpliedFrame.tsx';

const arrangement = z.object({ horizon: z.number().optional(), isOfView: z.boolean() });
const FIRST: z.infer<typeof arrangement> = { isOfView: true };
const TIME = { title: 'Time', unit: 'years' };

function fanChart({ times, fan, meanDefaults }: Surface): ChartSpec {
  const x = [0, ...times];
  const at = (level: number) => [0, ...fan[FAN_QUANTILES.indexOf(level)]];
  return {
    x: TIME,
    y: { title: 'Defaulted', unit: '%' },
    series: [
      { name: '5 to 95%', x, y: at(0.95), lower: at(0.05), colour: 'sky' },
      { name: '25 to 75%', x, y: at(0.75), lower: at(0.25), colour: 'blue' },
      { name: 'Median', x, y: at(0.5), colour: 'blue' },
      { name: 'Mean', x, y: [0, ...meanDefaults], colour: 'ink', variant: 1 },
    ],
  };
}

const lossChart = ({ times, tranchelets, expectedLosses }: Surface): ChartSpec => ({
  x: { ...TIME, title: 'Maturity' },
  y: { title: 'Detachment', unit: '%' },
  heatMap: {
    x: times,
    y: tranchelets.map(({ detach }) => detach),
    z: expectedLosses,
    scale: { title: 'Expected loss', unit: '%' },
    favoursSmall: true,
  },
});

const forwardChart = ({ knots, forwards }: Surface): ChartSpec => ({
  x: { ...TIME, title: 'End of the year' },
  y: { title: 'Forward spread', unit: 'bp', type: 'log' },
  series: forwards.map((tranche) => ({
    name: instrumentLabel(tranche),
    x: knots,
    y: tranche.spreads.map((spread) => (spread !== null && spread > 1e-6 ? spread : null)),
    colour: trancheColour(tranche),
    style: 'dotted-line',
  })),
});

export function SurfaceTab(tab: TabProps) {
  const { workspace, set, fit } = tab;
  const [{ horizon = tenorYears(set.tenor), isOfView }, choose] = useArrangement('implied/surface', arrangement, FIRST);
  const own = viewNamed(deskOf(workspace, set));
  const view = isOfView ? own : undefined;
  const { sets, options } = jointInput(workspace, set);
  const outcome = useJob('jointSurface', { sets, options: { ...options, view } });
  const longest = tenorYears(sets[sets.length - 1].tenor);

  const inputs = (
    <>
      <Slider
        label="Horizon"
        text={`${Math.min(horizon, longest)} years`}
        value={horizon}
        range={[0.25, longest, 0.25]}
        onChange={(value) => choose({ horizon: value })}
      />
      {own && (
        <Checkbox label="Under your view" isChecked={isOfView} onChange={(value) => choose({ isOfView: value })} />
      )}
    </>
  );

  return (
    <ImpliedFrame {...tab} inputs={inputs}>
      <MoreFooters lines={view ? ['Under your view'] : []}>
        <Results of={outcome}>
          {(surface) => {
            const { times, bins, distributions, meanDefaults, fan } = surface;
            const distances = times.map((time) => Math.abs(time - horizon));
            const at = distances.indexOf(Math.min(...distances));
            const years = `${fixed(times[at], 1)} years`;
            return (
              <>
                <p className="headline wide">
                  In {years} {view ? 'your view' : 'the market'} expects {percentText(meanDefaults[at], 1)} of the pool
                  to default, with one chance in 20 of more than {percentText(fan[FAN_QUANTILES.indexOf(0.95)][at], 1)}.
                </p>
                <Chart
                  title="Defaults through time"
                  height={250}
                  spec={{ ...fanChart(surface), marks: [{ from: times[at], colour: 'muted' }] }}
                />
                <Chart
                  title="Defaults by the horizon"
                  height={250}
                  caption={`By ${years}. The last bar holds all that lies beyond it.`}
                  spec={{
                    x: { title: 'Defaulted', unit: '%' },
                    y: { title: 'Probability', unit: '%' },
                    series: [{ name: years, x: bins, y: distributions[at], colour: 'blue', style: 'bars' }],
                  }}
                />
                <Chart
                  title="Expected loss by strike and maturity"
                  height={270}
                  spec={lossChart(surface)}
                  caption="Of thin tranches. It never falls with time, nor rises with the strike."
                />
                <Chart
                  title="Forward spreads"
                  height={270}
                  spec={forwardChart(surface)}
                  caption="What protection for each year alone costs today."
                />
              </>
            );
          }}
        </Results>
      </MoreFooters>
      <Results of={fit}>
        {(report) =>
          'indexFits' in report && (
            <TablePanel
              title="The fit"
              isWide
              columns={SURFACE_FIT_COLUMNS}
              rows={[...report.fits, ...report.indexFits]}
            />
          )
        }
      </Results>
    </ImpliedFrame>
  );
}
