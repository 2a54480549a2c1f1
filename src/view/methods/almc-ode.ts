import { drawDropped } from '../draw/motion';
import { drawMotion } from './flow';
import type { LegendEntry, MethodDrawing } from './method-drawing';
import { componentsShown, drawSurvey } from './survey';

export const almcOde: MethodDrawing = {
  points({ run, moment }) {
    const { frame, cloud } = moment!;
    if (frame.phase === 'survey')
      return { name: frame.stage === 'climb' ? 'climbers' : 'pilot particles', total: cloud.count };
    return {
      name: cloud.role,
      total: run!.scene[cloud.role === 'particles' ? 'particles' : 'samples'],
    };
  },

  draw(pen, figure) {
    drawSurvey(pen, figure);
    drawDropped(pen, figure);
    return drawMotion(pen, figure);
  },

  legend(figure) {
    const { drivers, resampling } = figure.moment!;
    const entries: LegendEntry[] = [];
    if (componentsShown(figure).ellipses.length > 0)
      entries.push({ mark: 'ring', colour: 'particles', label: 'fitted reference, at 2 sd' });
    if (drivers) entries.push({ mark: 'dot', colour: 'particles', label: 'particles' });
    if (resampling)
      entries.push(
        { mark: 'dot', colour: 'good', label: 'copied' },
        { mark: 'cross', colour: 'bad', label: 'dropped' },
      );
    return entries;
  },
};
