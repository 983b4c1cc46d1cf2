import { lazy, Suspense } from 'react';
import { Fold } from './Fold.tsx';

const Formula = lazy(() => import('./Formula.tsx'));

export function HowComputed({ steps, source }: { steps: { text: string; tex?: string }[]; source: string }) {
  return (
    <Fold title="How this is computed">
      {steps.map(({ text, tex }) => (
        <div key={text} className="prose">
          <p>{text}</p>
          <Suspense>{tex && <Formula tex={tex} />}</Suspense>
        </div>
      ))}
      <p className="muted">{source}</p>
    </Fold>
  );
}
