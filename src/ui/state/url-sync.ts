import { InputError, quote, unknownName } from '../../scene/errors';
import { decodeLink, encodeLink, LINK_PARAMETERS, type Link } from '../../scene/link';
import { findPreset } from '../../scene/presets';
import { CONTROL_IDS } from '../controls/settings-table';
import { hasStan, loadStan, requireStan, StanNotLoaded } from '../stan/compiler-on-demand';
import { engineReady } from './compute';
import { growFirstRun } from './first-run';
import { PANELS, useLayout, USUAL_RACE } from './layout-store';
import { chooseEngine, holdRun, notify, openScene, rerun } from './run-controller';
import { useRun, watchRun } from './run-store';
import { DEFAULT_PRESET, loadPreset, useScene } from './scene-store';

/** Safari refuses more than about three changes of address a second. */
const WRITE_EVERY_MS = 350;

/** The address of what is on screen. Throws an `InputError` if that is too long for a link. */
export function currentUrl(changes: Link = {}): string {
  const { lesson, step, algorithm, show, embed, view, race, budget } = useLayout.getState();
  const subject = lesson === null ? { scene: useScene.getState().scene } : { lesson, step };
  const hash = encodeLink({
    ...subject,
    ...(view === 'race' && { race, budget }),
    engine: useRun.getState().engineChoice,
    algorithm,
    show: show ?? undefined,
    embed,
    ...changes,
  });
  return new URL(hash, location.href).href;
}

function readAddress(): Link {
  const query = new URLSearchParams(location.search);
  const misplaced = LINK_PARAMETERS.find((name) => query.has(name));
  if (misplaced && !location.hash)
    throw new InputError(`${quote(misplaced)} belongs after a #, not after a ?.`);
  const link = decodeLink(location.hash);
  const showable: string[] = ['stage', ...PANELS, ...CONTROL_IDS];
  const unknown = link.show?.find((name) => !showable.includes(name));
  if (unknown !== undefined)
    throw new InputError(unknownName('panel or control', unknown, showable));
  const { target } = link.scene ?? findPreset(link.preset ?? DEFAULT_PRESET).scene;
  if (target.kind === 'stan') requireStan();
  return link;
}

let visits = 0;
/** The fragment that the page last read or wrote. */
let knownHash = '';

async function followAddress(): Promise<void> {
  const visit = ++visits;
  knownHash = location.hash;
  let link: Link;
  try {
    link = readAddress();
  } catch (error) {
    if (error instanceof StanNotLoaded) return followWithStan(visit);
    if (!(error instanceof InputError)) throw error;
    return holdRun({ reason: 'bad-link', message: error.message });
  }
  const { scene, preset = DEFAULT_PRESET, lesson = null, step = 1 } = link;
  const { show = null, embed = false, algorithm = false } = link;
  holdRun({ reason: 'starting' });
  chooseEngine(link.engine ?? 'auto');
  const { race = USUAL_RACE.race, budget = USUAL_RACE.budget } = link;
  useLayout.setState({ show, embed, algorithm, race, budget, view: link.race ? 'race' : 'stage' });
  // Sizes and costs depend on the device.
  await engineReady();
  if (visit !== visits) return;
  const isFirst = useScene.getState().loads === 0;
  if (scene) openScene(scene);
  else if (lesson === null) loadPreset(preset);
  // A lesson loads its own scenes, but only when its step changes.
  else if (!isFirst) rerun();
  if (isFirst) useScene.temporal.getState().clear();
  if (isFirst && !location.hash) growFirstRun();
  useLayout.setState({ lesson, step });
  writeAddress();
}

async function followWithStan(visit: number): Promise<void> {
  holdRun({ reason: 'starting' });
  await loadStan().catch(() => {});
  if (visit !== visits) return;
  if (hasStan()) return followAddress();
  const message = 'The Stan compiler could not be downloaded. Reload the page to try again.';
  holdRun({ reason: 'bad-link', message });
}

function writeAddress(): void {
  // `hashchange` comes a task after the change itself, and the new link has yet to be read.
  if (location.hash !== knownHash) return;
  // A bad link stays in the address bar, where it can be mended.
  const { hold } = useRun.getState();
  if (hold && hold.reason !== 'heavy') return;
  try {
    history.replaceState(null, '', currentUrl());
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    history.replaceState(null, '', '#');
    notify(`The address no longer holds this scene. ${error.message}`);
  }
  knownHash = location.hash;
}

/** Opens the page's address, and from then on keeps the two in step. */
export function syncWithAddress(): void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  function writeSoon() {
    timer ??= setTimeout(() => {
      timer = undefined;
      writeAddress();
    }, WRITE_EVERY_MS);
  }
  useScene.subscribe(writeSoon);
  useLayout.subscribe(writeSoon);
  watchRun(['engineChoice'], writeSoon);
  addEventListener('hashchange', () => void followAddress());
  void followAddress();
}
