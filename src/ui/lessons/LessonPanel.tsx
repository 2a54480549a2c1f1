import { ArrowLeft, ArrowRight, Check, RotateCcw, X } from 'lucide-react';
import { Suspense, useEffect, useRef } from 'react';
import { Control } from '../controls/Control';
import { useLayout } from '../state/layout-store';
import { openScene } from '../state/run-controller';
import { useRun } from '../state/run-store';
import { useScene } from '../state/scene-store';
import { Alert } from '../widgets/Alert';
import { Button } from '../widgets/Button';
import type { Lesson, Step } from './lesson';
import { LessonList } from './LessonList';
import { LESSONS, neighbourOf, stepWithin, useShortPath, type Position } from './lessons';
import './lesson.css';
import { Equation, Prose } from './Prose';
import { Reading } from './Reading';
import { leaveLesson, replayStep, showStep } from './session';

export function LessonPanel() {
  const number = useLayout((layout) => layout.lesson);
  const step = useLayout((layout) => layout.step);
  if (number === null) return null;
  const lesson = LESSONS.get(number);
  return (
    <section className="lesson" aria-label="Lesson">
      <div className="lesson-head">
        <h2>{lesson ? `Lesson ${number} · ${lesson.title}` : 'Lessons'}</h2>
        <Button icon={X} label="Leave the lesson" variant="quiet" onClick={leaveLesson} />
      </div>
      {lesson ? (
        <OpenLesson lesson={lesson} at={{ lesson: number, step: stepWithin(lesson, step) }} />
      ) : (
        <UnknownLesson number={number} />
      )}
    </section>
  );
}

function UnknownLesson({ number }: { number: number }) {
  useEffect(() => {
    // A lesson's link brings no scene, and the stage should not stay empty.
    if (useRun.getState().hold?.reason === 'starting') openScene(useScene.getState().scene);
  }, []);
  return (
    <div className="lesson-step">
      <Alert>There is no lesson {number}. Choose one of these.</Alert>
      <LessonList />
    </div>
  );
}

function OpenLesson({ lesson, at }: { lesson: Lesson; at: Position }) {
  const step = lesson.steps[at.step - 1];
  const page = useRef<HTMLDivElement>(null);
  useEffect(() => {
    showStep(step);
    page.current?.scrollTo(0, 0);
  }, [step]);
  return (
    <>
      <div ref={page} className="lesson-step" tabIndex={0} role="group" aria-label={step.title}>
        <div className="lesson-story" aria-live="polite">
          <h3>{step.title}</h3>
          <p>
            <Prose text={step.text} />
          </p>
        </div>
        <StepBody key={`${at.lesson}.${at.step}`} step={step} />
      </div>
      <StepButtons lesson={lesson} at={at} />
    </>
  );
}

function StepBody({ step }: { step: Step }) {
  return (
    <>
      {step.equation && <Equation tex={step.equation} />}
      <Suspense>{step.figure && <step.figure />}</Suspense>
      <Reading step={step} />
      <div className="lesson-task">
        <p>
          <strong>Try it.</strong> <Prose text={step.task} />
        </p>
        {step.controls?.map((id) => (
          <Control key={id} id={id} />
        ))}
      </div>
    </>
  );
}

function StepButtons({ lesson, at }: { lesson: Lesson; at: Position }) {
  const isShort = useShortPath((path) => path.isChosen);
  const [previous, next] = [neighbourOf(at, -1), neighbourOf(at, 1)];
  return (
    <nav className="lesson-buttons" aria-label="Steps">
      <Button
        icon={ArrowLeft}
        label="Previous step"
        disabled={!previous}
        onClick={() => previous && useLayout.setState(previous)}
      />
      <Button icon={RotateCcw} onClick={() => replayStep(lesson.steps[at.step - 1])}>
        Replay
      </Button>
      <span className="muted">
        Step {at.step} of {lesson.steps.length}
        {isShort && <span className="short-path-note">short path</span>}
      </span>
      <Button
        icon={next ? ArrowRight : Check}
        variant="primary"
        onClick={() => (next ? useLayout.setState(next) : leaveLesson())}
      >
        {!next ? 'Finish' : next.lesson === at.lesson ? 'Next' : 'Next lesson'}
      </Button>
    </nav>
  );
}
