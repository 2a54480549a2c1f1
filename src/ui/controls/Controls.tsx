import { ChevronRight } from 'lucide-react';
import { METHOD_PAGES } from '../methods/method-pages';
import { chosenControls, useLayout } from '../state/layout-store';
import { useScene } from '../state/scene-store';
import { Control } from './Control';
import { layoutFor } from './layout';
import { controlApplies, isControlId, type ControlId } from './settings-table';
import { TuneSwitch } from './TuneSwitch';

const controls = (ids: ControlId[]) => ids.map((id) => <Control key={id} id={id} />);

export function Controls() {
  const scene = useScene((state) => state.scene);
  const chosen = chosenControls(useLayout((layout) => layout.show));
  if (chosen) {
    const ids = [...new Set(chosen)].filter(isControlId).filter((id) => controlApplies(id, scene));
    return (
      <div className="controls">
        {controls(ids)}
        {ids.length === 0 && (
          <p className="muted">This link’s controls do not apply to the scene.</p>
        )}
      </div>
    );
  }
  const { target, first, folded } = layoutFor(scene);
  return (
    <div className="controls">
      {METHOD_PAGES[scene.method].tunesItself && <TuneSwitch />}
      {target.map((group) => (
        <Group key={group.title} {...group} open />
      ))}
      {controls(first)}
      <div>
        {folded.map((group) => (
          <Group key={group.title} {...group} />
        ))}
      </div>
    </div>
  );
}

function Group({ title, ids, open }: { title: string; ids: ControlId[]; open?: boolean }) {
  return (
    <details className="control-group" open={open}>
      <summary>
        <ChevronRight aria-hidden />
        {title}
      </summary>
      <div className="controls">{controls(ids)}</div>
    </details>
  );
}
