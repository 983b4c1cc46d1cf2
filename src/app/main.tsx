import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { loadPlotly } from './charts/loadPlotly.ts';
import { App } from './shell/App.tsx';
import { keepOffline } from './shell/offline.ts';
import { startUp } from './store/startUp.ts';
import './styles/theme.css';
import './styles/importing.css';
import './styles/shell.css';
import './styles/controls.css';
import './styles/frame.css';
import './styles/panels.css';
import './styles/remarks.css';
import './styles/figures.css';
import './styles/menu.css';
import './styles/guidance.css';

const root = document.getElementById('root');
if (root) {
  createRoot(root).render(
    <StrictMode>
      <App />
    </StrictMode>,
  );
}
// Nearly every screen draws a chart. Loaded later, Plotly would have to share the cores with the workers.
void startUp()
  .then(() => loadPlotly())
  .finally(keepOffline);
