import { useLayout } from '../state/layout-store';
import './lesson-list.css';
import { LESSONS } from './lessons';

export function LessonList({ onChosen }: { onChosen?(): void }) {
  const current = useLayout((layout) => layout.lesson);
  return (
    <ol className="lesson-list">
      {[...LESSONS].map(([lesson, { title, summary }]) => (
        <li key={lesson}>
          <button
            type="button"
            aria-current={lesson === current}
            onClick={() => {
              useLayout.setState({ lesson, step: 1, view: 'stage' });
              onChosen?.();
            }}
          >
            <span className="lesson-number">{lesson}</span>
            <strong>{title}</strong>
            <span className="muted">{summary}</span>
          </button>
        </li>
      ))}
    </ol>
  );
}
