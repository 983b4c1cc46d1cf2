import { ArrowRight } from 'lucide-react';
import { TextScale } from '../../charts/Chart.tsx';
import { keepInView, useTab } from '../../components/Tabs.tsx';
import { hrefOf } from '../../store/route.ts';
import { Exhibits } from './Exhibits.tsx';
import { Glossary } from './Glossary.tsx';
import './learn.css';
import { Hedging } from './lessons/Hedging.tsx';
import { Tenors } from './lessons/Tenors.tsx';
import { Interpolation } from './lessons/Interpolation.tsx';
import { Losses } from './lessons/Losses.tsx';
import { May2005 } from './lessons/May2005.tsx';
import { Measuring } from './lessons/Measuring.tsx';
import { Overlap } from './lessons/Overlap.tsx';
import { Scenarios } from './lessons/Scenarios.tsx';
import { Tranches } from './lessons/Tranches.tsx';
import { TwoCorrelations } from './lessons/TwoCorrelations.tsx';
import { PageTitle } from './useLesson.ts';

const LESSONS = [
  { path: 'tranches', label: 'Tranches', title: 'What a tranche is', Body: Tranches },
  { path: 'losses', label: 'Losses', title: 'How correlation reshapes losses', Body: Losses },
  { path: 'two-correlations', label: 'Two answers', title: 'One price, two correlations', Body: TwoCorrelations },
  { path: 'scenarios', label: 'Scenarios', title: 'A copula is a set of scenarios', Body: Scenarios },
  {
    path: 'interpolation',
    label: 'Arbitrage',
    title: 'How interpolating a skew creates arbitrage',
    Body: Interpolation,
  },
  { path: 'may-2005', label: 'May 2005', title: 'May 2005: hedged, and still losing', Body: May2005 },
  { path: 'overlap', label: 'Overlap', title: 'Overlap in a CDO-squared', Body: Overlap },
  { path: 'measuring', label: 'Measuring', title: 'Correlation moves, and is hard to measure', Body: Measuring },
  { path: 'tenors', label: 'Tenors', title: 'Why one model must fit all tenors', Body: Tenors },
  { path: 'hedging', label: 'Hedging', title: 'What a delta hedge leaves behind', Body: Hedging },
];

const PAGES = [
  ...LESSONS.map((lesson, i) => ({ ...lesson, label: `${i + 1}. ${lesson.label}` })),
  { path: 'glossary', label: 'Glossary', title: 'Glossary', Body: Glossary },
  { path: 'exhibits', label: 'Exhibits', title: "Hull and White's exhibits, computed live", Body: Exhibits },
];

export { PAGES as TABS };

/** Large enough to read from the back of a room. */
const PROJECTED = 1.2;

export default function LearnScreen() {
  const page = useTab(PAGES);
  const next = PAGES.at(PAGES.indexOf(page) + 1);
  return (
    <div className="learn">
      <header>
        <nav className="tabs" aria-label="Lessons">
          {PAGES.map((other) => (
            <a
              key={other.path}
              href={hrefOf(`learn/${other.path}`)}
              ref={other === page ? keepInView : undefined}
              title={other.title}
              aria-current={other === page ? 'page' : undefined}
            >
              {other.label}
            </a>
          ))}
        </nav>
        <h2>{page.title}</h2>
      </header>
      <TextScale value={PROJECTED}>
        <PageTitle value={page.title}>
          <page.Body />
        </PageTitle>
      </TextScale>
      {next && (
        <a href={hrefOf(`learn/${next.path}`)}>
          Next: {next.title} <ArrowRight />
        </a>
      )}
    </div>
  );
}
