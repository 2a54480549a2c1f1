import './ui/styles/tokens.css';
import './ui/styles/base.css';
import './ui/widgets/widgets.css';
import { createRoot } from 'react-dom/client';
import { handOverToWaitingRelease } from './ui/offline/hand-over';
import { registerOffline } from './ui/offline/register';
import { App } from './ui/shell/App';
import { start } from './ui/shell/start';

function openPage(): void {
  start(document.documentElement);
  createRoot(document.getElementById('root')!).render(<App />);
  registerOffline();
}

void handOverToWaitingRelease().then((isOutdated) => (isOutdated ? location.reload() : openPage()));
