import { lazy, Suspense } from 'react';
import { markdownHtml } from '../../report/markdown.ts';

const Formula = lazy(() => import('../../components/Formula.tsx'));

/** `text` is Markdown, and `formula` TeX. */
export const BoardText = ({ text, formula }: { text: string; formula?: string }) => (
  <>
    {text && <div className="board-text" dangerouslySetInnerHTML={{ __html: markdownHtml(text) }} />}
    <Suspense>{formula && <Formula tex={formula} />}</Suspense>
  </>
);
