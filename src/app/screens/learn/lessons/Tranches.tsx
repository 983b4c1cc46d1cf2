import { z } from 'zod';
import { DEFAULT_RECOVERY, INDEX_NAMES } from '../../../../market/assumptions.ts';
import { trancheLabel } from '../../../../market/quotes.ts';
import { counted, percentText } from '../../../../market/units.ts';
import { tabulate } from '../../../../math/arrays.ts';
import { ITRAXX } from '../../../../studies/hullWhite.ts';
import { poolLossAfter, shareLost } from '../../../../studies/lessons.ts';
import { Chart } from '../../../charts/Chart.tsx';
import { trancheColour } from '../../../../charts/palette.ts';
import { Slider } from '../../../components/Slider.tsx';
import { useArrangement } from '../../../store/arrangement.ts';
import { Lesson, lessonCase } from '../Lesson.tsx';

const MOST_DEFAULTS = 50;
const POOL = 'The pool after its defaults';

const arrangement = z.object({ defaults: z.int().min(0).max(MOST_DEFAULTS), recovery: z.number().min(0).max(0.8) });
const FIRST: z.infer<typeof arrangement> = { defaults: 3, recovery: DEFAULT_RECOVERY };

export function Tranches() {
  const [{ defaults, recovery }, choose] = useArrangement('learn/tranches', arrangement, FIRST);
  const loss = poolLossAfter(defaults, recovery);
  // 48 shares no factor with 125, so this scatters the defaults and visits every name.
  const names = tabulate(INDEX_NAMES, (i) => ({
    name: `Name ${i + 1}`,
    recovery,
    defaulted: (48 * i) % INDEX_NAMES < defaults,
    spreads: { '5Y': ITRAXX.indexSpread ?? NaN },
  }));
  const { attach, detach } = ITRAXX.tranches.find((tranche) => tranche.detach > loss) ?? { attach: 0.22, detach: 1 };
  const workspace = lessonCase({
    files: [{ name: POOL, data: { kind: 'pool', names } }],
    deal: { attach, detach, notional: -1e7, pool: POOL },
  });
  return (
    <Lesson
      text="An index holds 125 companies. When one defaults, the pool loses what is not recovered. A tranche takes only the part of the pool's loss L that falls between its attachment A and its detachment D. The first defaults hit the equity tranche, and the next tranche loses nothing until that one is gone."
      tex={String.raw`\text{share lost} = \frac{\min(L, D) - \min(L, A)}{D - A}`}
      controls={
        <>
          <div className="buttons">
            <button disabled={defaults === MOST_DEFAULTS} onClick={() => choose({ defaults: defaults + 1 })}>
              Trigger a default
            </button>
            <button onClick={() => choose({ defaults: 0 })}>Start again</button>
          </div>
          <Slider
            label="Recovery"
            value={recovery}
            text={percentText(recovery, 0)}
            range={[0, 0.8, 0.05]}
            onChange={(value) => choose({ recovery: value })}
          />
        </>
      }
      question="At 40% recovery, how many defaults does it take to touch the 3–6% tranche? And with none recovered?"
      answer="Each default costs 0.48% of the pool, so the seventh touches it. With no recovery each costs 0.8%, and the fourth does."
      full={{ screen: 'Price', route: 'price/deal', workspace }}
    >
      <p className="headline" role="status">
        After {counted(defaults, 'default')}, the pool has lost {percentText(loss)}.
      </p>
      <div className="name-grid" aria-hidden>
        {names.map(({ name, defaulted }) => (
          <i key={name} className={defaulted ? 'defaulted' : undefined} />
        ))}
      </div>
      <Chart
        title="What each tranche has lost"
        height={290}
        spec={{
          x: { title: 'Tranche', type: 'category' },
          y: { title: 'Share lost', unit: '%', range: [0, 1] },
          series: [
            {
              name: 'Lost',
              style: 'bars',
              colour: 'red',
              colours: ITRAXX.tranches.map(trancheColour),
              x: ITRAXX.tranches.map(trancheLabel),
              y: ITRAXX.tranches.map((tranche) => shareLost(tranche, loss)),
            },
          ],
        }}
      />
    </Lesson>
  );
}
