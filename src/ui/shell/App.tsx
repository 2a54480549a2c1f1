import { lazy, type ReactNode } from 'react';
import { shownDimension } from '../../view/coordinates';
import { Controls } from '../controls/Controls';
import { TeachingAids } from '../present/TeachingAids';
import { TargetEditor } from '../problem/TargetEditor';
import { Results } from '../results/Results';
import { Stage } from '../stage/Stage';
import { StageTools } from '../stage/StageTools';
import { loadStan } from '../stan/compiler-on-demand';
import {
  chosenControls,
  followsTimeline,
  setView,
  useLayout,
  useShowsPanel,
} from '../state/layout-store';
import { latestRun, useRun } from '../state/run-store';
import { useScene } from '../state/scene-store';
import { Timeline } from '../timeline/Timeline';
import { EngineLine } from './EngineLine';
import { Guarded } from './Guarded';
import { Header } from './Header';
import './shell.css';
import { usePhase } from './use-phase';

const Compare = lazy(async () => ({ default: (await import('../compare/Compare')).Compare }));
const Dimensions = lazy(async () => ({
  default: (await import('../dimensions/Dimensions')).Dimensions,
}));
const Race = lazy(async () => ({ default: (await import('../race/Race')).Race }));
const Sweep = lazy(async () => ({ default: (await import('../sweep/Sweep')).Sweep }));
const LessonPanel = lazy(async () => {
  // A lesson ends by giving back the scene from before a reload, which may be a Stan program.
  const [loaded] = await Promise.all([import('../lessons/LessonPanel'), loadStan()]);
  return { default: loaded.LessonPanel };
});

const AlgorithmPanel = lazy(async () => ({
  default: (await import('../lessons/AlgorithmPanel')).AlgorithmPanel,
}));

const VIEWS = {
  stage: 'Stage',
  dimensions: 'Dimensions',
  race: 'Race',
  compare: 'Compare',
  sweep: 'Sweep',
} as const;
const SIDE_VIEWS = {
  dimensions: <Dimensions />,
  race: <Race />,
  compare: <Compare />,
  sweep: <Sweep />,
};

export function App() {
  const view = useLayout((layout) => layout.view);

  const showsHeader = useShowsPanel('header');
  const showsTimeline = useShowsPanel('timeline');

  return (
    <Page>
      <Header hidden={!showsHeader} />
      <main className="main">
        {!showsHeader && <h1 className="visually-hidden">almc-ode</h1>}
        <Toolbar />
        <Guarded key={view} name={`The ${view}`}>
          {view === 'stage' ? <Stage /> : <div className="main-view">{SIDE_VIEWS[view]}</div>}
        </Guarded>
      </main>
      {followsTimeline(view) && showsTimeline && <Timeline />}
      <LeftRail />
      {followsTimeline(view) && <RightRail />}
      <EngineLine />
      <Guarded name="Presenter mode">
        <TeachingAids />
      </Guarded>
    </Page>
  );
}

/** Apart from `App`, so that a change of phase renders nothing else. */
function Page({ children }: { children: ReactNode }) {
  const engine = useRun((state) => (state.run?.fallback ? 'cpu' : state.engine?.kind));
  const status = useRun((state) => latestRun(state)?.status);

  return (
    <div className="app" data-phase={usePhase()} data-engine={engine} data-status={status}>
      {children}
    </div>
  );
}

function Toolbar() {
  const view = useLayout((layout) => layout.view);
  const [showsHeader, showsTools] = [useShowsPanel('header'), useShowsPanel('tools')];
  // An embedded race is the whole embed.
  const showsViews = showsHeader || (view !== 'stage' && view !== 'race');
  const isPlane = useScene(({ scene }) => shownDimension(scene.target) <= 2);
  const offered = Object.entries(VIEWS).filter(([name]) => name !== 'dimensions' || !isPlane);
  if (!showsViews && !(showsTools && view === 'stage')) return null;
  return (
    <div className="toolbar">
      {showsViews && (
        <nav className="views" aria-label="Views">
          {offered.map(([name, label]) => (
            <button
              key={name}
              type="button"
              aria-current={name === view}
              onClick={() => setView(name as typeof view)}
            >
              {label}
            </button>
          ))}
        </nav>
      )}
      {view === 'stage' && showsTools && <StageTools />}
    </div>
  );
}

function RightRail() {
  const algorithm = useLayout((layout) => layout.algorithm);
  if (!useShowsPanel('results') && !algorithm) return null;
  return (
    <aside className="rail right" aria-label={algorithm ? 'Algorithm' : 'Results'} tabIndex={0}>
      <Guarded name="This panel">{algorithm ? <AlgorithmPanel /> : <Results />}</Guarded>
    </aside>
  );
}

function LeftRail() {
  const { lesson, show, view } = useLayout();
  const showsControls = useShowsPanel('controls');
  if (lesson !== null) {
    return (
      <aside className="rail left lesson-rail" aria-label="Lesson">
        <Guarded name="The lesson">
          <LessonPanel />
        </Guarded>
      </aside>
    );
  }
  // The race has its own controls, and needs the width.
  if (!showsControls || view === 'race') return null;
  return (
    <aside className="rail left" aria-label="Settings">
      <Guarded name="The settings">
        {chosenControls(show) === null && <TargetEditor />}
        <Controls />
      </Guarded>
    </aside>
  );
}
