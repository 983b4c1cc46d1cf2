import { importFiles } from '../importing/pending.ts';
import { loadSample, SAMPLES } from '../importing/samples.ts';
import { FileButton } from './FileButton.tsx';

export function NeedsQuotes() {
  return (
    <div className="empty">
      <p>This screen needs tranche quotes. Drop a file anywhere on the page, or paste cells from a spreadsheet.</p>
      <div className="buttons">
        <FileButton label="Choose files" isPrimary onFiles={importFiles} />
        <button onClick={() => loadSample(SAMPLES[0])}>Load a sample</button>
      </div>
    </div>
  );
}
