import type { ComponentType } from 'react';

export interface Screen {
  route: string;
  title: string;
  purpose: string;
  load(): Promise<{ default: ComponentType }>;
}

/** For a screen that shows a simulated sample until it has data. */
async function withSample(screen: ReturnType<Screen['load']>): ReturnType<Screen['load']> {
  const [{ default: Body }, { orSample }] = await Promise.all([screen, import('./standIn/StandIn.tsx')]);
  return { default: orSample(Body) };
}

export const GROUPS: Record<string, Screen[]> = {
  Market: [
    {
      route: 'data',
      title: 'Data',
      purpose: 'Bring quotes and other files',
      load: () => import('./data/DataScreen.tsx'),
    },
    {
      route: 'skew',
      title: 'Skew',
      purpose: 'The correlations that a day’s quotes imply',
      load: () => import('./skew/SkewScreen.tsx'),
    },
    {
      route: 'history',
      title: 'History',
      purpose: 'Quotes and correlations through time',
      load: () => withSample(import('./history/HistoryScreen.tsx')),
    },
  ],
  Desk: [
    {
      route: 'implied',
      title: 'Implied',
      purpose: 'The market’s odds of default, and your view of them',
      load: () => import('./implied/ImpliedScreen.tsx'),
    },
    {
      route: 'price',
      title: 'Price',
      purpose: 'Price and hedge a deal',
      load: () => import('./price/PriceScreen.tsx'),
    },
    {
      route: 'book',
      title: 'Book',
      purpose: 'Your trades, their profit and their risk',
      load: () => import('./book/BookScreen.tsx'),
    },
    {
      route: 'simulate',
      title: 'Simulate',
      purpose: 'Prices by Monte Carlo',
      load: () => import('./simulate/SimulateScreen.tsx'),
    },
  ],
  Research: [
    {
      route: 'dynamics',
      title: 'Dynamics',
      purpose: 'Correlation measured from daily spreads and share prices',
      load: () => withSample(import('./dynamics/DynamicsScreen.tsx')),
    },
    {
      route: 'premium',
      title: 'Premium',
      purpose: 'Implied correlation against measured',
      load: () => withSample(import('./premium/PremiumScreen.tsx')),
    },
    {
      route: 'events',
      title: 'Events',
      purpose: 'Correlation measured from defaults and crashes',
      load: () => withSample(import('./events/EventsScreen.tsx')),
    },
  ],
  Present: [
    {
      route: 'boards',
      title: 'Boards',
      purpose: 'Notes and lectures made of pinned results',
      load: () => import('./boards/BoardsScreen.tsx'),
    },
    {
      route: 'learn',
      title: 'Learn',
      purpose: 'Lessons and the glossary',
      load: () => import('./learn/LearnScreen.tsx'),
    },
  ],
};

export const SCREENS = Object.values(GROUPS).flat();
