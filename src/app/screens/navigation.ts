// The hand-made screens, and those made from analyses' records. Only a bundler can list the latter.
import { loadAnalysis, plainScreens } from '../../analyses/registry.ts';
import { GROUPS, type Screen } from './screens.ts';
import { screenOf } from '../store/route.ts';

async function plainScreen(id: string): ReturnType<Screen['load']> {
  const [analysis, { plainScreenOf }] = await Promise.all([loadAnalysis(id), import('./PlainScreen.tsx')]);
  return { default: plainScreenOf(analysis) };
}

export const NAVIGATION = { ...GROUPS };
// Any analysis may read the marking model.
for (const [route, { group, ...words }] of plainScreens())
  NAVIGATION[group] = [
    ...(NAVIGATION[group] ?? []),
    { route, ...words, isMarkedAt: () => true, load: () => plainScreen(route) },
  ];

export const screenAt = (route: string): Screen | undefined =>
  Object.values(NAVIGATION)
    .flat()
    .find((screen) => screen.route === screenOf(route));
