// Everything that the workbench and the command line ask of a worker. Inputs and results are plain data.

/** A module is loaded with the first of its jobs, so that the first screen loads only its own. */
function from<Module extends Record<Name, (input: never) => unknown>, Name extends keyof Module & string>(
  load: () => Promise<Module>,
  ...names: Name[]
) {
  const entries = names.map((name) => [name, async (input: never) => (await load())[name](input)]);
  return Object.fromEntries(entries) as {
    [Key in Name]: (input: Parameters<Module[Key]>[0]) => Promise<Awaited<ReturnType<Module[Key]>>>;
  };
}

export const jobs = {
  ...from(() => import('./jobs/task.ts'), 'task'),
  ...from(() => import('./jobs/files.ts'), 'read', 'export', 'exportWorkbook'),
  ...from(() => import('./jobs/workspace.ts'), 'workspaceFromJson', 'workspaceToJson', 'familiesFromJson'),
  ...from(() => import('./jobs/cds.ts'), 'cds'),
  ...from(() => import('./jobs/skew.ts'), 'skew', 'levelTables', 'impliedLevel'),
  ...from(
    () => import('../src/analyses/implied/tasks.ts'),
    'implied',
    'impliedBoard',
    'tranchelets',
    'poolSizes',
    'joint',
  ),
  ...from(() => import('../src/book/views/statedView.ts'), 'statedView'),
  ...from(() => import('../src/studies/simulatedHighYield.ts'), 'simulatedHighYield'),
  ...from(() => import('../src/studies/simulatedYear.ts'), 'simulatedYear'),
  ...from(() => import('./jobs/dynamics.ts'), 'garch', 'diversification', 'simulatedPanels', 'simulatedQuotes'),
  ...from(() => import('../src/events/simulatedEconomy.ts'), 'simulatedCohorts', 'simulatedFirms'),
};

export type JobName = keyof typeof jobs;
export type JobInput<Name extends JobName> = Parameters<(typeof jobs)[Name]>[0];
export type JobResult<Name extends JobName> = Awaited<ReturnType<(typeof jobs)[Name]>>;
