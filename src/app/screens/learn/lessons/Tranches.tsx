import { MOST_DEFAULTS } from '../../../../analyses/learn/lessons/tranches.ts';
import { INDEX_NAMES } from '../../../../market/assumptions.ts';
import { tabulate } from '../../../../math/arrays.ts';
import { ITRAXX } from '../../../../studies/hullWhite.ts';
import { poolLossAfter } from '../../../../studies/lessons.ts';
import { Cards } from '../../../parts/Cards.tsx';
import { Control } from '../../../parts/Control.tsx';
import { Lesson, lessonCase } from '../Lesson.tsx';
import { useLesson } from '../useLesson.ts';

const POOL = 'The pool after its defaults';

export function Tranches() {
  const view = useLesson('tranches');
  const { defaults, recovery } = view.parameters;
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
      of={view}
      text="An index holds 125 companies. When one defaults, the pool loses what is not recovered. A tranche takes only the part of the pool's loss L that falls between its attachment A and its detachment D. The first defaults hit the equity tranche, and the next tranche loses nothing until that one is gone."
      tex={String.raw`\text{share lost} = \frac{\min(L, D) - \min(L, A)}{D - A}`}
      controls={
        <>
          <div className="buttons">
            <button disabled={defaults === MOST_DEFAULTS} onClick={() => view.change({ defaults: defaults + 1 })}>
              Trigger a default
            </button>
            <button onClick={() => view.change({ defaults: 0 })}>Start again</button>
          </div>
          <Control of={view} id="recovery" />
        </>
      }
      question="At 40% recovery, how many defaults does it take to touch the 3–6% tranche? And with none recovered?"
      answer="Each default costs 0.48% of the pool, so the seventh touches it. With no recovery each costs 0.8%, and the fourth does."
      full={{ screen: 'Price', route: 'price/deal', workspace }}
    >
      <Cards of={view} ids={['tranches-headline']} />
      <div className="name-grid" aria-hidden>
        {names.map(({ name, defaulted }) => (
          <i key={name} className={defaulted ? 'defaulted' : undefined} />
        ))}
      </div>
      <Cards of={view} ids={['tranches-lost']} />
    </Lesson>
  );
}
