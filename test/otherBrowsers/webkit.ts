import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { onTestFinished, vi } from 'vitest';

async function freePort() {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** Debian's WebKit over plain WebDriver, for the length of a test. It has no headless mode, so it gets a virtual screen. */
export async function webkit() {
  const port = await freePort();
  const words = ['-a', '-s', '-screen 0 1400x1100x24', 'WebKitWebDriver', '--host=127.0.0.1', `--port=${port}`];
  // A process group of its own, so that the screen, the driver and the browser end together.
  const driver = spawn('xvfb-run', words, { detached: true, stdio: 'ignore' });
  onTestFinished(() => void process.kill(-driver.pid));

  async function ask(path, body) {
    const request = body && { method: 'POST', body: JSON.stringify(body) };
    const response = await fetch(`http://127.0.0.1:${port}/${path}`, request);
    const { value } = await response.json();
    if (!response.ok) throw new Error(`WebKit, ${path}: ${value.error}. ${value.message}`);
    return value;
  }

  await vi.waitFor(() => ask('status'), { timeout: 90_000 });
  const { sessionId } = await ask('session', { capabilities: {} });
  const send = (command, body = {}) => ask(`session/${sessionId}/${command}`, body);
  const element = async (value) =>
    `element/${Object.values(await send('element', { using: 'css selector', value }))[0]}`;
  await send('window/rect', { width: 1280, height: 1000 });
  return {
    open: (url) => send('url', { url }),
    reload: () => send('refresh'),
    run: (script, ...args) => send('execute/sync', { script: `return (${script})(...arguments)`, args }),
    click: async (selector) => send(`${await element(selector)}/click`),
    upload: async (selector, text) => send(`${await element(selector)}/value`, { text }),
    drag(from, to) {
      const actions = [
        { type: 'pointerMove', ...from },
        { type: 'pointerDown', button: 0 },
        { type: 'pointerMove', ...to, duration: 100 },
        { type: 'pointerUp', button: 0 },
      ];
      return send('actions', { actions: [{ type: 'pointer', id: 'mouse', actions }] });
    },
  };
}
