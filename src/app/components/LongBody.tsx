import { useVirtualizer } from '@tanstack/react-virtual';
import { type ReactNode, useState } from 'react';

const ROW_HEIGHT = 30;

/** The rows in view of a long table. It loads on demand, since the first screen has no such table. */
export default function LongBody({ count, rowAt }: { count: number; rowAt(index: number): ReactNode }) {
  const [body, setBody] = useState<HTMLElement | null>(null);
  // eslint-disable-next-line react-hooks/incompatible-library -- a warning for the React compiler, which is not used
  const window = useVirtualizer({
    count,
    getScrollElement: () => body?.closest('.table') ?? null,
    estimateSize: () => ROW_HEIGHT,
    overscan: 10,
  });
  const items = window.getVirtualItems();
  return (
    <tbody ref={setBody}>
      <tr aria-hidden style={{ height: items[0]?.start ?? 0 }} />
      {items.map(({ index }) => rowAt(index))}
      <tr aria-hidden style={{ height: window.getTotalSize() - (items.at(-1)?.end ?? 0) }} />
    </tbody>
  );
}
