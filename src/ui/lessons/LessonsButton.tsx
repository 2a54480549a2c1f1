import { GraduationCap, ListOrdered } from 'lucide-react';
import { lazy, Suspense, useState } from 'react';
import { useLayout } from '../state/layout-store';
import { Button } from '../widgets/Button';
import { Dialog } from '../widgets/Dialog';

const LessonList = lazy(async () => ({ default: (await import('./LessonList')).LessonList }));

export function LessonsButton() {
  const [isOpen, setOpen] = useState(false);
  const algorithm = useLayout((layout) => layout.algorithm);
  return (
    <>
      <Button
        icon={GraduationCap}
        variant="quiet"
        aria-label="Lessons"
        aria-haspopup="dialog"
        onClick={() => setOpen(true)}
      >
        Lessons
      </Button>
      <Button
        icon={ListOrdered}
        variant="quiet"
        aria-label="Algorithm"
        aria-pressed={algorithm}
        onClick={() => useLayout.setState({ algorithm: !algorithm, view: 'stage' })}
      >
        Algorithm
      </Button>
      <Suspense>
        {isOpen && (
          <Dialog title="Lessons" onClose={() => setOpen(false)}>
            <p>
              Learn the method on the live stage, in about twenty minutes. Your scene will be
              waiting when you leave.
            </p>
            <LessonList onChosen={() => setOpen(false)} />
          </Dialog>
        )}
      </Suspense>
    </>
  );
}
