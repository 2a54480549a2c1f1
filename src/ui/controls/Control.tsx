import { useScene } from '../state/scene-store';
import './controls.css';
import { ScheduleEditor } from './ScheduleEditor';
import { SettingControl } from './SettingControl';
import { controlApplies, isScheduleId, type ControlId } from './settings-table';

/** One control, wired to the scene. It shows nothing while the run would ignore its setting. */
export function Control({ id }: { id: ControlId }) {
  const applies = useScene(({ scene }) => controlApplies(id, scene));
  if (!applies) return null;
  if (!isScheduleId(id)) return <SettingControl path={id} />;
  return <ScheduleEditor name={id === 'anneal.lambda' ? 'lambda' : 'delta'} />;
}
