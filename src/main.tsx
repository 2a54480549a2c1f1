import './ui/styles/tokens.css';
import './ui/styles/base.css';
import './ui/widgets/widgets.css';
import { createRoot } from 'react-dom/client';
import { registerOffline } from './ui/offline/register';
import { App } from './ui/shell/App';
import { start } from './ui/shell/start';

const root = document.getElementById('root')!;
start(document.documentElement);
createRoot(root).render(<App />);
registerOffline();
