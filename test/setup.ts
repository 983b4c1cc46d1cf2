import fc from 'fast-check';
import { SEED } from './tiers.ts';

fc.configureGlobal({ seed: SEED, numRuns: 60 });
