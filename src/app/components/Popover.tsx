import { type ComponentProps, lazy, type ReactNode, Suspense, useId, useState } from 'react';
import { create } from 'zustand';

const loadOpened = () => import('./OpenedPopover.tsx');
const OpenedPopover = lazy(loadOpened);

/** The name of the one that is open. */
const useOpenPopover = create<string | undefined>(() => undefined);

export const openPopover = (name: string | undefined): void => useOpenPopover.setState(name, true);

interface Props extends Omit<ComponentProps<'button'>, 'children'> {
  /** What a screen reader calls the panel. */
  label: string;
  /** For `openPopover`, where something else opens it too. */
  name?: string;
  /** What its button shows. */
  face: ReactNode;
  children: ReactNode;
}

/** A button with a panel beneath it. The library behind it loads when one is first reached for. */
export function Popover({ label, name: given, face, children, ...button }: Props) {
  const id = useId();
  const name = given ?? id;
  const isOpen = useOpenPopover() === name;
  const [anchor, setAnchor] = useState<HTMLButtonElement | null>(null);
  return (
    <>
      <button
        {...button}
        ref={setAnchor}
        aria-haspopup="dialog"
        aria-expanded={isOpen}
        onPointerEnter={() => void loadOpened().catch(() => undefined)}
        onClick={() => openPopover(isOpen ? undefined : name)}
      >
        {face}
      </button>
      {isOpen && anchor && (
        <Suspense>
          <OpenedPopover {...{ label, anchor }} onClose={() => openPopover(undefined)}>
            {children}
          </OpenedPopover>
        </Suspense>
      )}
    </>
  );
}
