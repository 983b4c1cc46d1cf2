import {
  Activity,
  BookOpen,
  Calculator,
  CalendarDays,
  ChartColumn,
  Database,
  Dices,
  GraduationCap,
  Presentation,
  Scale,
  Spline,
  Zap,
} from 'lucide-react';
import type { ComponentType } from 'react';
import type { Tab } from '../components/Tabs.tsx';

export interface Screen {
  route: string;
  title: string;
  Icon?: ComponentType;
  purpose: string;
  /** Whether it values trades by the marking model at an address. The top bar then offers that model. */
  isMarkedAt?(route: string): boolean;
  /** A screen with tabs exports them, for the command palette. */
  load(): Promise<{ default: ComponentType; TABS?: Tab[] }>;
}

/** For a screen that shows a simulated sample until it has data. */
async function withSample(screen: ReturnType<Screen['load']>): ReturnType<Screen['load']> {
  const [{ default: Body, TABS }, { orSample }] = await Promise.all([screen, import('./standIn/StandIn.tsx')]);
  return { default: orSample(Body), TABS };
}

export const GROUPS: Record<string, Screen[]> = {
  Market: [
    {
      route: 'data',
      title: 'Data',
      Icon: Database,
      purpose: 'Bring quotes and other files',
      load: () => import('./data/DataScreen.tsx'),
    },
    {
      route: 'skew',
      title: 'Skew',
      Icon: Spline,
      purpose: 'The correlations that a day’s quotes imply',
      load: () => import('./skew/SkewScreen.tsx'),
    },
    {
      route: 'history',
      title: 'History',
      Icon: CalendarDays,
      purpose: 'Quotes and correlations through time',
      load: () => withSample(import('./history/HistoryScreen.tsx')),
    },
  ],
  Desk: [
    {
      route: 'implied',
      title: 'Implied',
      Icon: ChartColumn,
      purpose: 'The market’s odds of default, and your view of them',
      isMarkedAt: (route) => !/\/(surface|dates)$/.test(route),
      load: () => import('./implied/ImpliedScreen.tsx'),
    },
    {
      route: 'price',
      title: 'Price',
      Icon: Calculator,
      purpose: 'Price and hedge a deal',
      isMarkedAt: (route) => !/\/(baskets|implied|tranchelets)$/.test(route),
      load: () => import('./price/PriceScreen.tsx'),
    },
    {
      route: 'book',
      title: 'Book',
      Icon: BookOpen,
      purpose: 'Your trades, their profit and their risk',
      isMarkedAt: () => true,
      load: () => import('./book/BookScreen.tsx'),
    },
    {
      route: 'simulate',
      title: 'Simulate',
      Icon: Dices,
      purpose: 'Prices by Monte Carlo',
      load: () => import('./simulate/SimulateScreen.tsx'),
    },
  ],
  Research: [
    {
      route: 'dynamics',
      title: 'Dynamics',
      Icon: Activity,
      purpose: 'Correlation measured from daily spreads and share prices',
      load: () => withSample(import('./dynamics/DynamicsScreen.tsx')),
    },
    {
      route: 'premium',
      title: 'Premium',
      Icon: Scale,
      purpose: 'Implied correlation against measured',
      load: () => withSample(import('./premium/PremiumScreen.tsx')),
    },
    {
      route: 'events',
      title: 'Events',
      Icon: Zap,
      purpose: 'Correlation measured from defaults and crashes',
      load: () => withSample(import('./events/EventsScreen.tsx')),
    },
  ],
  Present: [
    {
      route: 'boards',
      title: 'Boards',
      Icon: Presentation,
      purpose: 'Notes and lectures made of pinned results',
      load: () => import('./boards/BoardsScreen.tsx'),
    },
    {
      route: 'learn',
      title: 'Learn',
      Icon: GraduationCap,
      purpose: 'Lessons and the glossary',
      load: () => import('./learn/LearnScreen.tsx'),
    },
  ],
};

export const SCREENS = Object.values(GROUPS).flat();
