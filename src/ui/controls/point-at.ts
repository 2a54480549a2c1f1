const POINTED_MS = 4000;

/** The control of a setting, or of the schedule that holds it. */
function controlOf(path: string): HTMLElement | undefined {
  const controls = [...document.querySelectorAll<HTMLElement>('[data-control]')];
  return controls.findLast(({ dataset }) => `${path}.`.startsWith(`${dataset.control}.`));
}

/** Unfolds the first of these settings' controls that is on the page, shows it and rings it. */
export function pointAt(...paths: string[]): void {
  const control = paths.map(controlOf).find(Boolean);
  if (!control) return;
  control.closest('details')?.setAttribute('open', '');
  // Where the whole page scrolls, this would take the warning and its undo out of sight.
  if (document.documentElement.scrollHeight <= innerHeight)
    control.scrollIntoView({ block: 'center' });
  control.toggleAttribute('data-pointed', true);
  setTimeout(() => control.toggleAttribute('data-pointed', false), POINTED_MS);
}
