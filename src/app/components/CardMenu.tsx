import { Ellipsis } from 'lucide-react';
import { createContext, lazy, type ReactNode, Suspense, useState } from 'react';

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

export interface MenuProps {
  label: string;
  actions: Action[];
  className?: string;
  /** What its button shows. */
  children: ReactNode;
}

/** The library behind a menu loads when one is first reached for, and so is no part of the first screen. */
export function Menu(props: MenuProps) {
  const [isWanted, setWanted] = useState(false);
  const button = (
    <button
      className={props.className}
      aria-label={props.label}
      aria-haspopup="menu"
      onPointerEnter={() => void loadMenu().catch(() => undefined)}
      onClick={() => setWanted(true)}
    >
      {props.children}
    </button>
  );
  return <Suspense fallback={button}>{isWanted ? <OpenedMenu {...props} /> : button}</Suspense>;
}

/** A card's one menu. */
export const CardMenu = ({ title, actions }: { title: string; actions: Action[] }) => (
  <Menu label={`Menu of ${title}`} className="icon card-menu" actions={actions}>
    <Ellipsis />
  </Menu>
);
