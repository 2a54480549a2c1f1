import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { decodeLink } from '../../scene/link';
import { isControlId } from '../controls/settings-table';
import { PANELS } from '../state/layout-store';
import { LESSONS } from './lessons';

const manual = readFileSync(new URL('../../../docs/teaching.md', import.meta.url), 'utf8');

test('the manual’s links open what they name', () => {
  const links = manual.match(/^#\w+=.*$/gm).map(decodeLink);
  expect(links).toHaveLength(3);
  for (const { lesson = 1, step = 1, show = [] } of links) {
    expect(LESSONS.get(lesson).steps[step - 1]).toBeDefined();
    expect(show.filter((name) => !PANELS.includes(name) && !isControlId(name))).toEqual([]);
  }
});
