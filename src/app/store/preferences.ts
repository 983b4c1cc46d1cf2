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

const storedTheme = recall('theme');
let chosenTheme: Theme | undefined = storedTheme === 'light' || storedTheme === 'dark' ? storedTheme : undefined;
const prefersDark = matchMedia('(prefers-color-scheme: dark)');

export const useTheme = create<Theme>(() => 'light');

/** The system's, until the user has chosen. Charts read their colours from the page, so it changes first. */
function applyTheme(): void {
  const theme = chosenTheme ?? (prefersDark.matches ? 'dark' : 'light');
  document.documentElement.dataset.theme = theme;
  useTheme.setState(theme, true);
}
applyTheme();
prefersDark.addEventListener('change', applyTheme);

export function setTheme(theme: Theme): void {
  chosenTheme = theme;
  applyTheme();
  remember('theme', theme);
}
