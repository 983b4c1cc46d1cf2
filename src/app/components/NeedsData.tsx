import type { ReactNode } from 'react';
import { importFiles } from '../importing/pending.ts';
import { FileButton } from './FileButton.tsx';

/** An empty screen: what it needs, and a sample. */
export function NeedsData({ sample, onSample, children }: { sample: string; onSample(): void; children: ReactNode }) {
  return (
    <div className="empty">
      <p>{children}</p>
      <div className="buttons">
        <FileButton label="Choose files" isPrimary onFiles={importFiles} />
        <button onClick={onSample}>{sample}</button>
      </div>
    </div>
  );
}
