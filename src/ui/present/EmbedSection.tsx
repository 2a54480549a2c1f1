import { useState } from 'react';
import { InputError } from '../../scene/errors';
import type { Scene } from '../../scene/schema';
import { layoutFor } from '../controls/layout';
import { settingName } from '../controls/setting';
import { isScheduleId, settingFor } from '../controls/settings-table';
import { CopyField } from '../share/CopyField';
import { PANELS, useLayout, type Panel } from '../state/layout-store';
import { useScene } from '../state/scene-store';
import { currentUrl } from '../state/url-sync';
import './embed.css';

const PANEL_NAMES: Record<Panel, string> = {
  header: 'Header',
  controls: 'All controls',
  results: 'Results',
  timeline: 'Timeline',
  caption: 'Caption',
  tools: 'View tools',
};

function controlsOf(scene: Scene) {
  const { target, first, folded } = layoutFor(scene);
  return [...target.flatMap(({ ids }) => ids), ...first, ...folded.flatMap(({ ids }) => ids)].map(
    (id) => ({
      id,
      name: settingName(settingFor(isScheduleId(id) ? `${id}.shape` : id, scene)),
    }),
  );
}

const iframeFor = (url: string) =>
  `<iframe src="${url.replaceAll('&', '&amp;').replaceAll('"', '&quot;')}" title="ALMC-ODE sampler" width="100%" height="560" loading="lazy" allow="fullscreen" style="border: 0"></iframe>`;

/** Builds a link, and an iframe, that show only the chosen panels and controls. */
export function EmbedSection() {
  const scene = useScene((state) => state.scene);
  const inLesson = useLayout((layout) => layout.lesson !== null);
  const [chosen, setChosen] = useState(useLayout.getState().show ?? ['timeline', 'caption']);
  const [algorithm, setAlgorithm] = useState(useLayout.getState().algorithm);
  // A lesson brings its own controls.
  const panels = PANELS.filter((panel) => !(inLesson && panel === 'controls'));
  const controls = inLesson || chosen.includes('controls') ? [] : controlsOf(scene);
  const show = [...panels, ...controls.map(({ id }) => id)].filter((id) => chosen.includes(id));
  const urls = urlsFor(show, algorithm);
  const choice = (id: string, name: string) => (
    <Tick
      key={id}
      name={name}
      checked={chosen.includes(id)}
      onChange={(on) => setChosen(on ? [...chosen, id] : chosen.filter((other) => other !== id))}
    />
  );
  return (
    <section className="share-section embed-section">
      <h3>For slides and course pages</h3>
      <p className="muted">
        Choose what appears beside the {inLesson ? 'lesson' : 'stage'}. An embed pauses while it is
        off-screen.
      </p>
      <div className="ticks" role="group" aria-label="Panels">
        {panels.map((panel) => choice(panel, PANEL_NAMES[panel]))}
        <Tick name="Algorithm" checked={algorithm} onChange={setAlgorithm} />
      </div>
      {controls.length > 0 && (
        <details>
          <summary>Single controls</summary>
          <div className="ticks">{controls.map(({ id, name }) => choice(id, name))}</div>
        </details>
      )}
      {urls ? (
        <>
          <CopyField name="custom link" text={urls.link} />
          <CopyField name="iframe" text={iframeFor(urls.embed)} />
        </>
      ) : (
        <p>This scene is too large for a link, so it cannot be embedded.</p>
      )}
    </section>
  );
}

function urlsFor(chosen: string[], algorithm: boolean) {
  const show = chosen.length > 0 ? chosen : ['stage'];
  try {
    const url = (embed: boolean) => currentUrl({ show, algorithm, embed });
    return { link: url(false), embed: url(true) };
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}

function Tick(props: { name: string; checked: boolean; onChange(checked: boolean): void }) {
  return (
    <label>
      <input
        type="checkbox"
        checked={props.checked}
        onChange={({ target }) => props.onChange(target.checked)}
      />
      {props.name}
    </label>
  );
}
