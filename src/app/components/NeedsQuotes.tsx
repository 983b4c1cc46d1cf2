import { loadSample, SAMPLES } from '../importing/samples.ts';
import { NeedsData } from './NeedsData.tsx';

export function NeedsQuotes() {
  return (
    <NeedsData sample="Load a sample" onSample={() => loadSample(SAMPLES[0])}>
      This screen needs tranche quotes. Drop a file anywhere on the page, or paste cells from a spreadsheet.
    </NeedsData>
  );
}
