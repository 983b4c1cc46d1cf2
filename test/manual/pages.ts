import { readdirSync } from 'node:fs';

const inDocs = readdirSync('docs', { recursive: true }).map((name) => `docs/${name.replaceAll('\\', '/')}`);

export const PAGES = ['README.md', ...inDocs.filter((path) => path.endsWith('.md')).sort()];
