import { expose } from 'comlink';
import { parentPort } from 'node:worker_threads';
import { api } from './api.ts';
import { nodeEndpoint } from './nodeEndpoint.ts';

if (parentPort) expose(api, nodeEndpoint(parentPort));
