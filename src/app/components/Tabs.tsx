import { hrefOf, useRoute } from '../store/route.ts';

export interface Tab {
  path: string;
  title: string;
  /** Parts that are folded away beneath it. Each has an address of its own, which opens it. */
  folded?: Tab[];
  /** What a folded part answers. */
  question?: string;
}

/** The tab that the address names, or else the first. */
export function useTab<Entry extends Tab>(tabs: Entry[]): Entry {
  const path = useRoute().split('/')[1];
  return tabs.find((tab) => [tab, ...(tab.folded ?? [])].some((own) => own.path === path)) ?? tabs[0];
}

/** On a phone the tabs scroll sideways, and the open one must not be out of sight. */
export function keepInView(tab: HTMLElement | null): void {
  const row = tab?.parentElement;
  if (tab && row) row.scrollLeft = tab.offsetLeft - row.offsetLeft - (row.clientWidth - tab.offsetWidth) / 2;
}

/** The parts of a screen, each with its own address. */
export function Tabs({ tabs }: { tabs: Tab[] }) {
  const [screen] = useRoute().split('/');
  const current = useTab(tabs);
  return (
    <nav className="tabs wide" aria-label="Parts of this screen">
      {tabs.map((tab) => (
        <a
          key={tab.path}
          ref={tab === current ? keepInView : undefined}
          href={hrefOf(`${screen}/${tab.path}`)}
          aria-current={tab === current ? 'page' : undefined}
        >
          {tab.title}
        </a>
      ))}
    </nav>
  );
}
