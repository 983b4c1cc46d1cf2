import { ChevronRight } from 'lucide-react';
import { type ReactNode, useEffect, useRef } from 'react';
import { hrefOf, screenOf, useRoute } from '../store/route.ts';
import type { Tab } from './Tabs.tsx';

/** The one of a tab's folded parts that the address names. */
export function useUnfolded<Part extends Tab>({ folded }: { folded?: Part[] }): Part | undefined {
  const path = useRoute().split('/')[1];
  return folded?.find((part) => part.path === path);
}

interface Props<Part extends Tab> {
  tab: { path: string; folded?: Part[] };
  /** The tab's own cards, which go above. */
  children: ReactNode;
  bodyOf(part: Part): ReactNode;
}

/** A tab's answer, with its lesser studies folded beneath. Only the one that is open is computed. */
export function WithFolded<Part extends Tab>({ tab, children, bodyOf }: Props<Part>) {
  const screen = screenOf(useRoute());
  const open = useUnfolded(tab);
  const heading = useRef<HTMLDivElement>(null);

  // Cards arrive above it and in it, so it is held in view until the user takes over.
  useEffect(() => {
    const element = heading.current;
    const results = element?.closest('.results');
    if (!element || !results) return;
    const observer = new ResizeObserver(() => element.scrollIntoView());
    observer.observe(results);
    const listening = new AbortController();
    for (const act of ['wheel', 'pointerdown', 'keydown'])
      addEventListener(act, () => observer.disconnect(), listening);
    return () => {
      observer.disconnect();
      listening.abort();
    };
  }, [open]);

  return (
    <>
      {children}
      {tab.folded?.map((part) => (
        <div key={part.path} className="outcome">
          <div className="folded-part wide" ref={part === open ? heading : undefined}>
            <a href={hrefOf(`${screen}/${(part === open ? tab : part).path}`)} aria-expanded={part === open}>
              <ChevronRight />
              {part.title}
            </a>
            <span className="muted">{part.question}</span>
          </div>
          {part === open && bodyOf(part)}
        </div>
      ))}
    </>
  );
}
