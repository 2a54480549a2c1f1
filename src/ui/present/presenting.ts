import { useLayout } from '../state/layout-store';

export function startPresenting(): void {
  useLayout.setState({ presenting: true, view: 'stage' });
  // Some phones and frames have no full screen. The large type and the keys work without it.
  document.documentElement.requestFullscreen?.().catch(() => {});
}

export function stopPresenting(): void {
  useLayout.setState({ presenting: false });
  if (document.fullscreenElement) document.exitFullscreen().catch(() => {});
}
