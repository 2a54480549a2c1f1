import { useLayout, type Theme } from './layout-store';

const STORAGE_KEY = 'almc-ode.theme.v1';
const systemIsDark = matchMedia('(prefers-color-scheme: dark)');
const systemTheme = (): Theme => (systemIsDark.matches ? 'dark' : 'light');

// Storage throws where it is blocked, as in some embeds. The choice then lasts for the visit.
function storedTheme(): Theme | null {
  try {
    const stored = localStorage.getItem(STORAGE_KEY);
    return stored === 'light' || stored === 'dark' ? stored : null;
  } catch {
    return null;
  }
}

function apply(theme: Theme): void {
  document.documentElement.dataset.theme = theme;
  useLayout.setState({ theme });
}

export function followTheme(): void {
  const update = () => apply(storedTheme() ?? systemTheme());
  systemIsDark.addEventListener('change', update);
  update();
}

/** Choosing the system's own theme goes back to following the system. */
export function toggleTheme(): void {
  const theme = useLayout.getState().theme === 'dark' ? 'light' : 'dark';
  apply(theme);
  try {
    if (theme === systemTheme()) localStorage.removeItem(STORAGE_KEY);
    else localStorage.setItem(STORAGE_KEY, theme);
  } catch {
    // See `storedTheme`.
  }
}

const reducedMotion = matchMedia('(prefers-reduced-motion: reduce)');
export const prefersReducedMotion = () => reducedMotion.matches;
