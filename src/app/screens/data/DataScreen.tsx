import { type MouseEvent, useState } from 'react';
import { z } from 'zod';
import { counted } from '../../../market/units.ts';
import { countsOf, countsText } from '../../../reading/datasets.ts';
import { FileButton } from '../../components/FileButton.tsx';
import { Fold } from '../../components/Fold.tsx';
import { Workbench } from '../../components/Workbench.tsx';
import { importFiles, importText } from '../../importing/pending.ts';
import { placeText } from '../../importing/placeFiles.ts';
import { loadSample, SAMPLES } from '../../importing/samples.ts';
import {
  loadSimulatedEconomy,
  loadSimulatedHighYield,
  loadSimulatedMarket,
  loadSimulatedYear,
} from '../../importing/simulatedSample.ts';
import { Headline } from '../../parts/Headline.tsx';
import { useArrangement } from '../../store/arrangement.ts';
import { showOnData } from '../../store/dataEntry.ts';
import { goTo, useRoute } from '../../store/route.ts';
import { attempt } from '../../store/notices.ts';
import { useOpen, useWorkspace } from '../../store/workspace.ts';
import { newWorkspace, saveWorkspace } from '../../store/workspaceFiles.ts';
import { DefaultsDetail } from './DefaultsDetail.tsx';
import { FileDetail } from './FileDetail.tsx';
import { IndicesDetail } from './IndicesDetail.tsx';
import { loadedSentence } from './loadedSentence.ts';
import { QuotesDetail } from './QuotesDetail.tsx';
import { Workspaces } from './Workspaces.tsx';

/** No file has a blank name. */
const INDICES = '';
const DEFAULTS = ' ';

/** The entry that was chosen, the quotes where it has no name, and how much data there was then. */
const arrangement = z.object({ name: z.string().optional(), files: z.int(), sets: z.int() });
const FIRST: z.infer<typeof arrangement> = { files: -1, sets: -1 };

/** On a phone the list is below what it chooses, which would otherwise change out of sight. */
function showChoice({ target }: MouseEvent): void {
  if (target instanceof Element && target.closest('.entry')) target.closest('.workbench')?.scrollIntoView();
}

function PasteBox() {
  const [text, setText] = useState('');
  return (
    <Fold title="Paste cells">
      <textarea
        aria-label="Pasted cells"
        rows={6}
        wrap="off"
        value={text}
        onChange={(event) => setText(event.target.value)}
      />
      <button disabled={text.trim() === ''} onClick={() => importText(text)}>
        Read them
      </button>
    </Fold>
  );
}

export default function DataScreen() {
  const { quoteSets, files } = useWorkspace((whole) => whole);
  const documentName = useOpen(({ name }) => name);
  const isList = useRoute() === 'data/workspaces';
  // A choice holds until data comes or goes, and then the newest is shown.
  const counts = { files: files.length, sets: quoteSets.length };
  const isCurrent = (then: typeof counts) => then.files === counts.files && then.sets === counts.sets;
  const [chosen] = useArrangement('data', arrangement, FIRST);
  const [newest, setNewest] = useState({ ...counts, name: files.at(-1)?.name });
  if (!isCurrent(newest))
    setNewest({ ...counts, name: newest.files === counts.files ? undefined : files.at(-1)?.name });
  const choice = isCurrent(chosen) ? chosen : newest;
  const file = files.find(({ name }) => name === choice.name);
  const isIndices = choice.name === INDICES;
  const isDefaults = choice.name === DEFAULTS;
  const entry = (name: string | undefined, title: string, detail: string) => (
    <button
      key={String(name)}
      className="entry"
      aria-pressed={!isList && (isIndices || isDefaults ? choice.name : file?.name) === name}
      onClick={() => showOnData(name)}
    >
      {title} <small>{detail}</small>
    </button>
  );

  const head = (
    <div className="headline-place">
      <Headline text={loadedSentence({ quoteSets, files })} />
    </div>
  );
  const inputs = (
    <>
      <div className="drop-zone">
        <p>Drop CSV, TSV or Excel files anywhere, or paste cells. Nothing leaves this browser.</p>
        <FileButton label="Choose files" isPrimary onFiles={importFiles} />
      </div>
      <PasteBox />
      <h2>Loaded</h2>
      <div className="entries" onClick={showChoice}>
        {entry(undefined, 'Quotes', counted(quoteSets.length, 'set'))}
        {files.map(({ name, data }) =>
          entry(name, name, `${data.kind}: ${countsText(countsOf(data))}${placeText(data)}`),
        )}
        {entry(DEFAULTS, 'Defaults', 'Of each series, by date')}
        {entry(INDICES, 'Indices', 'Their terms, and your own')}
      </div>
      <h2>Workspace</h2>
      <div className="entries" onClick={showChoice}>
        <button className="entry" aria-pressed={isList} onClick={() => goTo('data/workspaces')}>
          Workspaces <small>Open: {documentName}</small>
        </button>
      </div>
      <div className="buttons">
        <button onClick={() => attempt(saveWorkspace)}>Save to a file</button>
        <FileButton label="Open" accept=".json" onFiles={importFiles} />
        <button onClick={() => attempt(newWorkspace)}>New</button>
      </div>
      <h2>Samples</h2>
      <div className="entries" onClick={showChoice}>
        {SAMPLES.map((sample) => (
          <button key={sample.file} className="entry" onClick={() => loadSample(sample)}>
            {sample.title} <small>{sample.source}</small>
          </button>
        ))}
        <button className="entry" onClick={loadSimulatedMarket}>
          A simulated market, 800 days <small>Quotes, CDS spreads and share prices, with a crisis</small>
        </button>
        <button className="entry" onClick={loadSimulatedHighYield}>
          Simulated high yield, 40 days <small>Quoted in prices, with a default along the way</small>
        </button>
        <button className="entry" onClick={loadSimulatedYear}>
          A simulated book, one year <small>Defaults, a roll, gaps in the files, and marks of each kind</small>
        </button>
        <button className="entry" onClick={loadSimulatedEconomy}>
          Simulated industries, 23 years <small>Default counts, monthly prices and a list of firms</small>
        </button>
      </div>
    </>
  );
  return (
    <Workbench isList {...{ head, inputs }} footers={[]}>
      {isList ? (
        <Workspaces />
      ) : file ? (
        <FileDetail key={file.name} file={file} />
      ) : isDefaults ? (
        <DefaultsDetail />
      ) : isIndices ? (
        <IndicesDetail />
      ) : (
        <QuotesDetail />
      )}
    </Workbench>
  );
}
