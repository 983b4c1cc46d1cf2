import { Readable } from 'node:stream';
import { vi } from 'vitest';
import { runCommand } from '../../src/cli/program.ts';
import { stayInThisThread } from '../../src/cli/workers.ts';

export const SAMPLE = 'public/samples/hull-white-2005-08-30.csv';

stayInThisThread();

/** Runs a command in this process, one at a time. Words are a list, or a text in which double quotes hold spaces. */
export async function tranchelab(words, input = '') {
  const list = Array.isArray(words) ? words : words.match(/"[^"]*"|\S+/g).map((word) => word.replace(/^"|"$/g, ''));
  const written = { stdout: '', stderr: '' };
  const spies = [
    vi.spyOn(process, 'stdin', 'get').mockReturnValue(Readable.from([Buffer.from(input)])),
    ...Object.keys(written).map((stream) =>
      vi.spyOn(process[stream], 'write').mockImplementation((text) => Boolean((written[stream] += text))),
    ),
  ];
  try {
    const status = await runCommand(list);
    return { status, ...written, json: () => JSON.parse(written.stdout) };
  } finally {
    for (const spy of spies) spy.mockRestore();
  }
}
