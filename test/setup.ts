import fc from 'fast-check';

fc.configureGlobal({ seed: 20050830, numRuns: 60 });
