import { Check, Pencil, Plus, Trash2 } from 'lucide-react';
import { hintsUsed } from '../../scene/hints';
import { LIMITS } from '../../scene/limits';
import { sceneFor } from '../../scene/recipes';
import { formatPercent } from '../../view/format';
import { boxOfModes } from '../../view/targets/box-of-modes';
import { editScene, useScene } from '../state/scene-store';
import { useStage } from '../state/stage-store';
import { Alert } from '../widgets/Alert';
import { Button } from '../widgets/Button';
import { NumberField } from '../widgets/NumberField';
import {
  addMode,
  changeMode,
  deleteMode,
  editableModes,
  editModes,
  selectMode,
  useEditing,
  useSelectedMode,
} from './editing-store';
import { centreOf, emptiestPlace, newMode, shareOf, type Mode } from './mixture-edits';

/** Beyond this ratio of widths, a step size that suits the narrowest mode barely stirs the widest. */
const UNEQUAL_WIDTHS = 3;

const GESTURES = [
  ['Move', 'drag it', 'arrow keys'],
  ['Resize', 'its square', '+ and −'],
  ['Reweight', 'its diamond', 'PgUp, PgDn'],
  ['Delete', 'its cross', 'Delete'],
];

export function MixtureEditor() {
  const modes = useScene(({ scene }) => editableModes(scene));
  const isEditing = useEditing((state) => state.isEditingModes);
  if (!modes) return null;
  return (
    <>
      <Button
        className="beside-title"
        icon={isEditing ? Check : Pencil}
        variant={isEditing ? 'primary' : 'plain'}
        onClick={() => editModes(!isEditing)}
      >
        {isEditing ? 'Finish editing' : 'Edit modes'}
      </Button>
      {isEditing && <ModeFields modes={modes} />}
      {isEditing && <StepSizeAdvice modes={modes} />}
    </>
  );
}

function ModeFields({ modes }: { modes: Mode[] }) {
  const index = useSelectedMode(modes);
  const mode = modes[index];
  const [x, y] = centreOf(mode);
  const fields = [
    { label: 'x', value: x, change: (to: number) => ({ mean: [to, y] }) },
    { label: 'y', value: y, change: (to: number) => ({ mean: [x, to] }) },
    { label: 'Width', value: mode.sd, change: (sd: number) => ({ sd }) },
    { label: 'Weight', value: mode.weight, change: (weight: number) => ({ weight }) },
  ];

  function add() {
    const box = useStage.getState().camera ?? boxOfModes(modes);
    addMode(newMode(modes, emptiestPlace(modes, box)));
  }

  return (
    <>
      <div className="mode-choice">
        <select
          aria-label="Mode"
          value={index}
          onChange={({ target }) => selectMode(+target.value)}
        >
          {modes.map((_, k) => (
            <option key={k} value={k}>
              Mode {k + 1} · {formatPercent(shareOf(modes, k))}
            </option>
          ))}
        </select>
        <Button
          icon={Plus}
          label="Add a mode"
          disabled={modes.length >= LIMITS.modes}
          onClick={add}
        />
        <Button
          icon={Trash2}
          label="Delete this mode"
          disabled={modes.length === 1}
          onClick={() => deleteMode(index)}
        />
      </div>
      <div className="mode-fields" key={index}>
        {fields.map(({ label, value, change }) => (
          <label key={label}>
            <span className={label.length === 1 ? 'math' : undefined}>{label}</span>
            <NumberField
              label={`${label} of the mode`}
              value={value}
              onCommit={(to) => changeMode(index, change(to))?.replace(/^target\S+/, label)}
            />
          </label>
        ))}
      </div>
      <dl className="mode-keys muted" id="mode-keys">
        {GESTURES.map(([action, ...ways]) => (
          <div key={action}>
            <dt>{action}</dt>
            {ways.map((way) => (
              <dd key={way}>{way}</dd>
            ))}
          </div>
        ))}
      </dl>
    </>
  );
}

function StepSizeAdvice({ modes }: { modes: Mode[] }) {
  const isFixed = useScene(({ scene }) => hintsUsed(scene).includes('curvature'));
  const widths = modes.map(({ sd }) => sd);
  if (!isFixed || Math.max(...widths) < UNEQUAL_WIDTHS * Math.min(...widths)) return null;
  const adapt = () => editScene((scene) => ({ ...scene, anneal: sceneFor(scene.target).anneal }));
  return (
    <Alert tone="info" action={<Button onClick={adapt}>Adapt</Button>}>
      The widths now differ, and this schedule has one step size for all.
    </Alert>
  );
}
