import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { checkWorkspace, workspaceFromJson, workspaceToJson } from '../../src/files/workspace/format.ts';
import { workspaceFromLink, workspaceToLink } from '../../src/files/workspace/link.ts';
import { stamped, VERSION } from '../../src/files/workspace/stamp.ts';
import { tabulate } from '../../src/math/arrays.ts';

const fixture = (name) => readFileSync(`test/fixtures/${name}`, 'utf8').trim();

describe.each(tabulate(VERSION, (i) => i + 1))('format %d', (version) => {
  const [json, link] = [fixture(`workspace-${version}.json`), fixture(`link-${version}.txt`)];

  test('opens whole from a file, a link and an autosave', () => {
    const opened = workspaceFromJson(json);
    expect(JSON.parse(workspaceToJson(opened)).workspace).toMatchObject(JSON.parse(json).workspace);
    expect(workspaceFromLink(link)).toEqual(opened);
    expect(workspaceFromLink(workspaceToLink(opened))).toEqual(opened);
    expect(checkWorkspace(structuredClone(stamped(opened)))).toEqual(opened);
  });

  test('is refused when cut short or changed', () => {
    expect(() => workspaceFromJson(json.slice(0, -9))).toThrow(/not complete JSON/);
    expect(() => workspaceFromJson(json.replace('"attach":0.03', '"attach":"x"'))).toThrow(/damaged at quoteSets/);
    for (const damaged of [link.slice(0, -9), link.slice(0, 400) + (link[400] === 'A' ? 'B' : 'A') + link.slice(401)])
      expect(() => workspaceFromLink(damaged)).toThrow(/damaged/);
  });
});

test('a newer format asks for an upgrade', () => {
  expect(() => checkWorkspace({ format: 'tranchelab-workspace', version: VERSION + 1 })).toThrow(/upgrade/);
});
