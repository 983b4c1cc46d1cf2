import { registerSW } from 'virtual:pwa-register';
import { saveNow } from '../store/autosave.ts';
import { attempt, notify } from '../store/notices.ts';

/** Keeps a copy of the build, for use offline. A newer build waits to be asked for, since an open tab still needs its own files. */
export function keepOffline(): void {
  const update = registerSW({
    onNeedRefresh: () =>
      notify({
        text: 'A newer Tranchelab is ready.',
        isWarning: true,
        action: { label: 'Reload', run: () => attempt(() => saveNow().then(() => update())) },
      }),
  });
}
