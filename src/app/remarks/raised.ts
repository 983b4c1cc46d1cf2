import { useEffect, useId } from 'react';
import { create } from 'zustand';
import type { Remark } from '../../market/remarks.ts';
import { useStable } from '../jobs/useJob.ts';

/** The doubts of whatever is on screen, by who raised them. */
export const useAllRaised = create<Record<string, Remark[]>>(() => ({}));

/** Hands the doubts among these to the badge in the top bar, for as long as the caller is on screen. */
export function useRaised(remarks: Remark[]): void {
  const id = useId();
  const doubts = useStable(remarks.filter(({ severity }) => severity === 'doubt'));
  useEffect(() => {
    if (doubts.length === 0) return;
    useAllRaised.setState({ [id]: doubts });
    return () => useAllRaised.setState({ [id]: [] });
  }, [id, doubts]);
}
