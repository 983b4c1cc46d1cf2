// Runs shell commands at the same time, waits for them all, and fails if any does.
import { spawn } from 'node:child_process';
import { once } from 'node:events';

const TAIL_LINES = 80;

async function run(command) {
  const child = spawn(command, { shell: true, stdio: ['inherit', 'pipe', 'pipe'] });
  let output = '';
  for (const name of ['stdout', 'stderr']) child[name].on('data', (text) => (output += text)).pipe(process[name]);
  const [status] = await once(child, 'close');
  return { command, status, output };
}

// An early failure would be buried under the others' output, so it is repeated at the end.
for (const { command, status, output } of await Promise.all(process.argv.slice(2).map(run))) {
  if (status === 0) continue;
  console.error(`\nFailed: ${command}\n${output.split('\n').slice(-TAIL_LINES).join('\n')}`);
  process.exitCode = 1;
}
