// Compiles each SIMD kernel into a module of its bytes, which then loads the same way in a browser, Node and the tests.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';

const OUTPUTS = {
  'src/math/assembly': 'src/math/bytes.generated.ts',
  'src/loss/assembly': 'src/loss/bytes.generated.ts',
  'src/simulation/assembly': 'src/simulation/kernel/bytes.generated.ts',
};
const FLAGS = '-o kernel.wasm -O3 --enable simd --runtime stub --noAssert'.split(' ');

async function compiled(sources) {
  const { default: asc } = await import('assemblyscript/asc');
  let bytes;
  const { error, stderr } = await asc.main([`${sources}/kernel.ts`, ...FLAGS], {
    writeFile: (_, content) => void (bytes = content),
  });
  if (error) throw new Error(stderr.toString());
  return bytes;
}

for (const [sources, output] of Object.entries(OUTPUTS)) {
  const hash = createHash('sha256').update(FLAGS.join());
  hash.update(readFileSync('node_modules/assemblyscript/package.json'));
  for (const name of readdirSync(sources)) hash.update(readFileSync(`${sources}/${name}`));
  const stamp = `// Compiled from ${hash.digest('hex')}\n`;

  // A current file is left alone: compiling takes seconds, and another command may be reading it.
  if (existsSync(output) && readFileSync(output, 'utf8').startsWith(stamp)) continue;
  const bytes = await compiled(sources);
  writeFileSync(output, `${stamp}export const KERNEL_BYTES = new Uint8Array([${bytes.join()}]);\n`);
}
