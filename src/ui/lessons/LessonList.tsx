import { useLayout } from '../state/layout-store';
import { Button } from '../widgets/Button';
import './lesson-list.css';
import { LESSONS, SHORT_PATH, useShortPath } from './lessons';

export function LessonList({ onChosen }: { onChosen?(): void }) {
  const current = useLayout((layout) => layout.lesson);

  function open(lesson: number, isShort: boolean) {
    useLayout.setState({ lesson, step: 1, view: 'stage' });
    useShortPath.setState({ isChosen: isShort });
    onChosen?.();
  }

  return (
    <>
      <div className="short-path">
        <p>
          <strong>First time here?</strong> Lessons{' '}
          {new Intl.ListFormat('en-GB').format(SHORT_PATH.map(String))} show the problem and the
          whole method, in about seven minutes.
        </p>
        <Button variant="primary" onClick={() => open(SHORT_PATH[0], true)}>
          Take the short path
        </Button>
      </div>
      <ol className="lesson-list">
        {[...LESSONS].map(([lesson, { title, summary }]) => (
          <li key={lesson}>
            <button
              type="button"
              aria-current={lesson === current}
              onClick={() => open(lesson, false)}
            >
              <span className="lesson-number">{lesson}</span>
              <strong>{title}</strong>
              <span className="muted">{summary}</span>
            </button>
          </li>
        ))}
      </ol>
    </>
  );
}
