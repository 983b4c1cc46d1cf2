import { createContext, lazy, Suspense, useState } from 'react';

export interface Action {
  label: string;
  run(): unknown;
  isDisabled?: boolean;
}

/** Pins the card around it. */
export const PinAction = createContext<(() => void) | undefined>(undefined);

export const pinActions = (pin?: () => void): Action[] => (pin ? [{ label: 'Pin to the board', run: pin }] : []);

const loadMenu = () => import('./OpenedMenu.tsx');
const OpenedMenu = lazy(loadMenu);

/** A card's one menu. The library behind it loads when one is first reached for, and so is no part of the first screen. */
export function CardMenu({ title, actions }: { title: string; actions: Action[] }) {
  const [isWanted, setWanted] = useState(false);
  const label = `Menu of ${title}`;
  const button = (
    <button
      className="card-menu"
      aria-label={label}
      aria-haspopup="menu"
      onPointerEnter={() => void loadMenu().catch(() => undefined)}
      onClick={() => setWanted(true)}
    >
      ⋯
    </button>
  );
  return <Suspense fallback={button}>{isWanted ? <OpenedMenu label={label} actions={actions} /> : button}</Suspense>;
}
