// Small things that belong to the browser and not to a workspace. Storage may be blocked or full; they then last for the visit.
import { create } from 'zustand';

type Scope = 'localStorage' | 'sessionStorage';

export function recall(key: string, scope: Scope = 'localStorage'): unknown {
  try {
    return JSON.parse(window[scope].getItem(`tranchelab.${key}`) ?? 'null');
  } catch {
    return null;
  }
}

export function remember(key: string, value: unknown, scope: Scope = 'localStorage'): boolean {
  try {
    window[scope].setItem(`tranchelab.${key}`, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}

export type Theme = 'light' | 'dark';

const chosenTheme = recall('theme');
const systemTheme = matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light';

export const useTheme = create<Theme>(() =>
  chosenTheme === 'light' || chosenTheme === 'dark' ? chosenTheme : systemTheme,
);
document.documentElement.dataset.theme = useTheme.getState();

export function setTheme(theme: Theme): void {
  document.documentElement.dataset.theme = theme;
  useTheme.setState(theme, true);
  remember('theme', theme);
}
