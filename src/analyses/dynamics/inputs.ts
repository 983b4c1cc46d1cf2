import { assumedRateRemarks, assumptionsText } from '../../market/assumptions.ts';
import { groupBy, unique } from '../../math/arrays.ts';
import { demand } from '../../math/errors.ts';
import { spannedSets } from '../../studies/comovement.ts';
import { tracksOf } from '../../studies/tracks.ts';
import type { BaseMethod } from '../../tranches/base.ts';
import { historyOf } from '../../workspace/market.ts';
import type { StoredSet } from '../../workspace/schema.ts';
import { filesOf } from '../../workspace/selectors.ts';
import { SIMULATED_FILES } from '../../workspace/simulatedNames.ts';
import { sourceOf } from '../../workspace/sources.ts';
import type { Basis } from '../core/parts.ts';
import type { Wants } from '../core/record.ts';
import type { Source } from '../core/source.ts';
import { datesLeftOut, leftOutLines } from '../shared/leftOut.ts';
import { trueCorrelations } from '../shared/truth.ts';
import type { DynamicsChoices } from './options.ts';
import { chosenFile, decoText, panelInSlot, panelsFor, panelToFit, type PanelToFit, type Slot } from './panels.ts';

export const PATH_PARTS = ['headline', 'paths', 'estimates', 'comovement'];
export const SPREAD_PARTS = ['mean-spread', 'mean-intensity'];
export const ONE_NAME_PARTS = ['name-values', 'name-changes', 'name-residuals'];
export const NAME_TABLES = ['across-names', 'by-name', 'fits', 'left-out'];

function chosenPanels(source: Source, choices: DynamicsChoices): PanelToFit[] {
  const second = (slot: Slot, name?: string) => panelsFor(source, slot).find((file) => file.name === name);
  const slots = [
    { title: 'CDS', slot: 'cds', file: chosenFile(source, 'cds', choices.cds) },
    { title: 'Equity', slot: 'equity', file: chosenFile(source, 'equity', choices.equity) },
    { title: 'Second CDS', slot: 'cds', file: second('cds', choices.secondCds) },
    { title: 'Second equity', slot: 'equity', file: second('equity', choices.secondEquity) },
  ] as const;
  return slots.flatMap(({ title, slot, file }) => (file ? panelInSlot(source, slot, file, title, choices) : []));
}

const listedPanels = (source: Source, choices: DynamicsChoices): PanelToFit[] | undefined =>
  choices.panels?.map(({ file: name, title, kind }) => {
    // A command may read one file both as spreads and as prices.
    const file = filesOf(source, 'panel').find(
      (own) => own.name === name && (own.data.panel.measure === 'spreads') === (kind === 'cds'),
    );
    demand(file, `There is no panel of ${kind} called ${name}.`);
    return panelToFit(source, { file, title, kind }, choices);
  });

/** The histories of the other indices, at the top bar's tenor. Samples never join the user's own quotes. */
function otherTracks(source: Source, onTop: StoredSet) {
  const sets = source.quoteSets.filter((set) => set.tenor === onTop.tenor && (!set.isLeftOut || set === onTop));
  return [...groupBy(sets, sourceOf)]
    .flatMap(([origin, own]) =>
      tracksOf(own, source.indices).map((track) => ({ ...track, label: `${track.index}, ${origin}` })),
    )
    .filter((track) => !track.sets.includes(onTop));
}

/** A command has no top bar, and takes every index and tenor of its files. */
function quotedTracks(source: Source, secondIndex: string | undefined) {
  const onTop = source.setOnTop();
  if (!onTop) return tracksOf(source.quoteSets, source.indices);
  return [historyOf(source, onTop), ...otherTracks(source, onTop).filter(({ label }) => label === secondIndex)];
}

export function readDynamics(source: Source, choices: DynamicsChoices & { method: BaseMethod }, wants: Wants) {
  const { method, likelihood, stationary } = choices;
  const panels = listedPanels(source, choices) ?? chosenPanels(source, choices);
  const hasBases = panels.length > 0 && wants('paths', 'comovement');
  const spans = panels.map(({ panel }) => panel);
  const quoted = (hasBases ? quotedTracks(source, choices.secondIndex) : []).map((track) => ({
    track,
    markets: spannedSets(track, spans).map(source.marketOf),
  }));
  const isSimulated = panels.some(({ file }) => file === SIMULATED_FILES.spreads || file === SIMULATED_FILES.prices);
  const onTop = source.setOnTop();
  const namesIn = (slot: Slot) => panelsFor(source, slot).map(({ name }) => name);
  return {
    panels,
    quoted,
    datesLeftOut: datesLeftOut(
      source,
      quoted.flatMap(({ track, markets }) => (markets.length > 0 ? track : [])),
    ),
    method,
    model: decoText({ likelihood, stationary }),
    market: panels.some(({ options }) => options.kind === 'cds') ? source.panelAssumptions() : undefined,
    truth: hasBases && isSimulated ? trueCorrelations(source) : undefined,
    shown: panels.find(({ title }) => title === choices.shownPanel) ?? panels.at(0),
    name: choices.name,
    wanted: {
      paths: wants(...PATH_PARTS),
      spreads: wants(...SPREAD_PARTS),
      oneName: wants(...ONE_NAME_PARTS),
      names: wants(...ONE_NAME_PARTS, ...NAME_TABLES),
    },
    offered: {
      cds: namesIn('cds'),
      equity: namesIn('equity'),
      indices: onTop ? otherTracks(source, onTop).map(({ label }) => label) : [],
    },
  };
}

export type DynamicsInputs = ReturnType<typeof readDynamics>;

export function spanOf(panels: PanelToFit[]): string {
  const ends = panels.flatMap(({ panel: { dates } }) => [...dates.slice(0, 1), ...dates.slice(-1)]).sort();
  const files = unique(panels.map(({ file }) => file)).join(' and ');
  return ends.length > 0 ? `${files}, ${ends[0]} to ${ends.at(-1)}` : files;
}

export const basisOf = ({ panels, market, model, datesLeftOut: dates }: DynamicsInputs): Basis => ({
  asOf: spanOf(panels),
  assumptions: [
    `DECO: ${model}`,
    ...(market
      ? [`Spreads become default intensities on ${assumptionsText(market.assumptions, market.curveName)}`]
      : []),
    ...leftOutLines(dates),
    ...panels.map(({ title, file }) => `${title}: ${file}`),
  ],
  remarks: market ? assumedRateRemarks(market.assumptions) : [],
});
