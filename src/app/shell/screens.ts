import { type ComponentType, lazy } from 'react';

export interface Screen {
  route: string;
  title: string;
  Body: ComponentType;
}

export const SCREENS: Screen[] = [
  { route: 'data', title: 'Data', Body: lazy(() => import('../screens/data/DataScreen.tsx')) },
  { route: 'skew', title: 'Skew', Body: lazy(() => import('../screens/skew/SkewScreen.tsx')) },
  { route: 'implied', title: 'Implied', Body: lazy(() => import('../screens/implied/ImpliedScreen.tsx')) },
  { route: 'price', title: 'Price', Body: lazy(() => import('../screens/price/PriceScreen.tsx')) },
  { route: 'simulate', title: 'Simulate', Body: lazy(() => import('../screens/simulate/SimulateScreen.tsx')) },
  { route: 'history', title: 'History', Body: lazy(() => import('../screens/history/HistoryScreen.tsx')) },
  { route: 'dynamics', title: 'Dynamics', Body: lazy(() => import('../screens/dynamics/DynamicsScreen.tsx')) },
  { route: 'premium', title: 'Premium', Body: lazy(() => import('../screens/premium/PremiumScreen.tsx')) },
  { route: 'events', title: 'Events', Body: lazy(() => import('../screens/events/EventsScreen.tsx')) },
  { route: 'learn', title: 'Learn', Body: lazy(() => import('../screens/learn/LearnScreen.tsx')) },
];
