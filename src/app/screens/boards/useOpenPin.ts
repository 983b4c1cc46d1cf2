import { useEffect, useMemo, useState } from 'react';
import { openItem, type OpenPin } from '../../../analyses/core/boards.ts';
import { messageOf } from '../../../math/errors.ts';
import { EMPTY_WORKSPACE } from '../../../workspace/empty.ts';
import type { BoardItem, Workspace } from '../../../workspace/schema.ts';
import { STAND_INS } from '../../importing/standIns.ts';

/** The workspace's data alone, so that writing on a board runs nothing again. */
export const useLoaded = ({ quoteSets, files, indices, overrides, trades }: Workspace): Workspace =>
  useMemo(
    () => ({ ...EMPTY_WORKSPACE, quoteSets, files, indices, overrides, trades }),
    [quoteSets, files, indices, overrides, trades],
  );

export interface Opening {
  open?: OpenPin;
  problem?: string;
}

/** Undefined until the item is wanted, and its analysis has loaded. */
export function useOpenPin({ pin, screenPin }: BoardItem, loaded: Workspace, isWanted = true): Opening | undefined {
  const [opening, setOpening] = useState<Opening>();
  useEffect(() => {
    if (!isWanted) return;
    let isCurrent = true;
    void openItem({ pin, screenPin }, loaded, STAND_INS)
      .then(
        (open) => ({ open }),
        (error: unknown) => ({ problem: messageOf(error) }),
      )
      .then((next) => isCurrent && setOpening(next));
    return () => void (isCurrent = false);
  }, [pin, screenPin, loaded, isWanted]);
  return opening;
}
