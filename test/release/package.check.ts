// Installs the package as its users would. It takes a minute or two and needs the registry, so `npm test` leaves it out.
import { execFileSync, execSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, expect, test } from 'vitest';
import { everyCommand, TRADES } from '../cli/everyCommand.ts';
import { served } from '../cli/serve.ts';

const root = mkdtempSync(join(tmpdir(), 'tranchelab-'));
afterAll(() => rmSync(root, { recursive: true }));

// The test runner's own NODE_ENV would give a development build.
const shell = (command, cwd) =>
  execSync(command, {
    cwd,
    encoding: 'utf8',
    stdio: 'pipe',
    env: { ...process.env, NODE_ENV: undefined },
    maxBuffer: 2 ** 26,
  });

const SOURCES = {
  tarball() {
    // The build at hand is packed. With its scripts npm would build again, which the install from git already checks.
    const staged = join(root, 'staged');
    for (const path of ['dist', 'README.md', 'LICENSE']) cpSync(path, join(staged, path), { recursive: true });
    const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
    writeFileSync(join(staged, 'package.json'), JSON.stringify({ ...manifest, scripts: undefined }));
    shell(`npm pack --pack-destination "${root}"`, staged);
    return join(
      root,
      readdirSync(root).find((name) => name.endsWith('.tgz')),
    );
  },
  git() {
    const repository = join(root, 'repository');
    // Only the sources, since other tests are writing their own files meanwhile.
    const sources = shell('git ls-files -z --cached --others --exclude-standard').split('\0').filter(existsSync);
    for (const path of sources) cpSync(path, join(repository, path));
    shell(
      'git init -q && git add -A && git -c user.name=test -c user.email=test@example.invalid commit -qm test',
      repository,
    );
    return `git+${pathToFileURL(repository)}`;
  },
};

const SAMPLE = 'node_modules/tranchelab/dist/app/samples/hull-white-2005-08-30.csv';
const COMMANDS = everyCommand(SAMPLE);

const PROGRAM = `import { priceCds, type CdsPrice } from 'tranchelab';
const price: CdsPrice = priceCds({ date: '2009-05-21', maturity: '2014-06-20', spread: 0.01, coupon: 0.01, rates: 0.03 });
// @ts-expect-error The types are real ones.
const wrong: string = price.upfront;
console.log(Math.abs(price.upfront) < 1e-9, typeof wrong);`;

const EXAMPLES = [...readFileSync('docs/reference/library.md', 'utf8').matchAll(/```ts\n([^]*?)```/g)].map(
  ([, code]) => code,
);
const EXAMPLES_PRINT = [/\]\n0\.0\d+/, /^dd 0\.\d+\ndp 0\.\d+\nlp 0\.\d+\npm 0\.\d+\n$/, /recovery is 40.*40% is 0\.4/];

function installed(source) {
  const folder = join(root, `from-${source}`);
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  shell(`npm install --prefer-offline --no-audit --no-fund "${SOURCES[source]()}"`, folder);
  const tranchelab = (words) => shell(`"${join('node_modules', '.bin', 'tranchelab')}" ${words}`, folder);
  const files = readdirSync(join(folder, 'node_modules/tranchelab/dist'), { recursive: true })
    .map((name) => name.replace(/-[\w-]{8}\.(js|css)$/, '.$1'))
    .sort();
  return { folder, tranchelab, files };
}

/** An install waits on the registry, and on whatever else the machine is doing. */
const LONG = { timeout: 1_200_000 };
let packedFiles;

test('installed from a tarball, it runs every command, serves the workbench and imports with types', LONG, async () => {
  const { folder, tranchelab, files } = installed('tarball');
  packedFiles = files;
  writeFileSync(join(folder, 'trades.csv'), TRADES);
  const listed = [
    ...tranchelab('--help')
      .split('Commands:')[1]
      .matchAll(/^ {2}(\w+)/gm),
  ].map(([, name]) => name);
  expect(new Set([...COMMANDS.map((words) => words.split(' ')[0]), 'serve', 'help'])).toEqual(new Set(listed));
  for (const words of COMMANDS) expect(tranchelab(words), words).toMatch(words.includes('>') ? /^$/ : /\d/);

  const address = await served(['--port', '0'], join(folder, 'node_modules/tranchelab/dist/node/cli.js'));
  const script = /src="(.+?\.js)"/.exec(await (await fetch(address)).text())[1];
  expect((await fetch(new URL(script, address))).status).toBe(200);

  const programs = [PROGRAM, ...EXAMPLES].map((code, i) => {
    writeFileSync(join(folder, `program${i}.ts`), code);
    return `program${i}.ts`;
  });
  const nodeTypes = ['--typeRoots', resolve('node_modules/@types'), '--types', 'node'];
  execFileSync(
    process.execPath,
    [resolve('node_modules/@typescript/native/bin/tsc'), '--strict', '--module', 'nodenext', ...nodeTypes, ...programs],
    { cwd: folder, stdio: 'inherit' },
  );
  cpSync('public', join(folder, 'public'), { recursive: true });
  expect(programs.map((_, i) => shell(`node program${i}.js`, folder))).toEqual([
    'true number\n',
    ...EXAMPLES_PRINT.map((printed) => expect.stringMatching(printed)),
  ]);
});

test('installed from git, it has the same files, and runs', LONG, () => {
  const { tranchelab, files } = installed('git');
  expect(files).toEqual(packedFiles);
  expect(tranchelab(`skew ${SAMPLE}`)).toMatch(/\d/);
});
