import fc from 'fast-check';
import { SEED } from './tiers.ts';

fc.configureGlobal({ seed: SEED, numRuns: 60 });

// The page's worker pool asks for this as it loads, and Node 20 has none.
globalThis.navigator ??= { hardwareConcurrency: 1 };
