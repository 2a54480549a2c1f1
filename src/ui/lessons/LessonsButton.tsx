import { GraduationCap, ListOrdered } from 'lucide-react';
import { lazy } from 'react';
import { useLayout } from '../state/layout-store';
import { Button } from '../widgets/Button';
import { Dialog } from '../widgets/Dialog';
import { DialogButton } from '../widgets/DialogButton';

const LessonList = lazy(async () => ({ default: (await import('./LessonList')).LessonList }));

export function LessonsButton() {
  const algorithm = useLayout((layout) => layout.algorithm);
  return (
    <>
      <DialogButton icon={GraduationCap} name="Lessons" dialog={LessonsDialog} />
      <Button
        icon={ListOrdered}
        variant="quiet"
        aria-label="Algorithm"
        aria-pressed={algorithm}
        onClick={() => useLayout.setState({ algorithm: !algorithm, view: 'stage' })}
      >
        Algorithm
      </Button>
    </>
  );
}

function LessonsDialog({ onClose }: { onClose(): void }) {
  return (
    <Dialog title="Lessons" onClose={onClose}>
      <p>Learn the method on the live stage. Your scene will be waiting when you leave.</p>
      <LessonList onChosen={onClose} />
    </Dialog>
  );
}
