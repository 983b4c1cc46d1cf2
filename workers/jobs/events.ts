export { barrierEvents, bootstrap, countsOfCohorts, estimateEvents } from '../../src/analyses/events/tasks.ts';
export { simulatedCohorts, simulatedFirms } from '../../src/events/simulatedEconomy.ts';
