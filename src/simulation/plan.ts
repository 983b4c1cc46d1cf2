// A simulation made ready, as plain data that any worker can run any part of.
import type { Chain } from '../copulas/joint/chain.ts';
import type { Schedule } from '../market/legs.ts';
import type { Strikes } from '../market/quotes.ts';
import type { Names } from './kernel/kernel.ts';

/** Paths that are stratified together. Replicates are independent, so errors are measured between them. */
export const REPLICATE = 128;

/** `stratified` also mirrors the names' noise, and draws the market more often from its bad tail. */
export const SAMPLINGS = ['stratified', 'antithetic', 'plain'] as const;
export type Sampling = (typeof SAMPLINGS)[number];

export interface LatentSource extends Names {
  kind: 'latent';
  /** Tables that turn a normal into a Student-t, for the factors and for the names' own noise. */
  factorShape?: Float32Array;
  ownShape?: Float32Array;
  sampling: Sampling;
  useSimd: boolean;
}

/** Equal names under weighted scenarios, which all see the same random numbers. */
export interface ScenarioSource {
  kind: 'scenarios';
  names: number;
  scenarios: { weight: number; recovery: number; cumulativeHazards: Float64Array }[];
  /** Above 1, a path takes only every so many scenarios, in turn. It divides a replicate. */
  stride: number;
}

/** Names that default independently, given a path of the joint copula's cumulative hazard. */
export interface PathSource {
  kind: 'paths';
  chain: Chain;
  /** By name. Recoveries are absent where they fall with each default. */
  multiples: Float64Array;
  weights: Float64Array;
  recoveries?: Float64Array;
}

/** A child CDO, over the numbers of its names. */
export interface Child extends Strikes {
  members: number[];
}

export interface Plan {
  source: LatentSource | ScenarioSource | PathSource;
  schedule: Schedule;
  /** As asked for, and where they lie in the surviving pool. */
  tranches: (Strikes & { current: Strikes })[];
  /** With children, the tranches are those of a CDO-squared. */
  children?: Child[];
  seed: number;
}

export const namesIn = ({ source }: Plan): number =>
  source.kind === 'scenarios' ? source.names : source.kind === 'latent' ? source.rows.names : source.weights.length;
