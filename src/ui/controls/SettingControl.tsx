import { useScene } from '../state/scene-store';
import { ChoiceControl } from './ChoiceControl';
import { NumberControl } from './NumberControl';
import { PointControl } from './PointControl';
import { settingFor, type SettingPath } from './settings-table';

export function SettingControl({ path }: { path: SettingPath }) {
  const scene = useScene((state) => state.scene);
  const setting = settingFor(path, scene);
  if (!setting.applies(scene)) return null;
  return (
    <div className="control" data-control={path}>
      {setting.kind === 'number' && <NumberControl path={path} setting={setting} />}
      {setting.kind === 'choice' && <ChoiceControl path={path} setting={setting} />}
      {setting.kind === 'point' && <PointControl path={path} setting={setting} />}
    </div>
  );
}
