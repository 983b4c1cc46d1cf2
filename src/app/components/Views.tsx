import type { ReactNode } from 'react';
import { hrefOf, screenOf, useRoute } from '../store/route.ts';
import type { Tab } from './Tabs.tsx';
import './views.css';

/** The view that the address names, or else the first. */
export function useView<View extends Tab>(views: readonly View[]): View {
  const route = useRoute();
  return views.find(({ path }) => `${screenOf(route)}/${path}` === route) ?? views[0];
}

interface Props {
  label: string;
  views: readonly Tab[];
  /** A control or two, beside the views. */
  children?: ReactNode;
}

/** Switches between the ways in which a tab answers its question. Each has an address. */
export function Views({ label, views, children }: Props) {
  const screen = screenOf(useRoute());
  const current = useView(views);
  return (
    <div className="views wide">
      <nav aria-label={label}>
        {views.map((view) => (
          <a
            key={view.path}
            href={hrefOf(`${screen}/${view.path}`)}
            aria-current={view === current ? 'page' : undefined}
          >
            {view.title}
          </a>
        ))}
      </nav>
      {children}
    </div>
  );
}
