import { Moon, Redo2, Sun, Undo2 } from 'lucide-react';
import { LessonsButton } from '../lessons/LessonsButton';
import { PresentButton } from '../present/PresentButton';
import { ImportSamples } from '../problem/ImportSamples';
import { TargetPicker } from '../problem/TargetPicker';
import { ShareMenu } from '../share/ShareMenu';
import { useLayout } from '../state/layout-store';
import { redo, undo, useCanRedo, useCanUndo } from '../state/scene-store';
import { toggleTheme } from '../state/theme';
import { VideoButton } from '../video/VideoButton';
import { Button } from '../widgets/Button';
import { Guarded } from './Guarded';

/** It stays mounted while hidden, since presenter mode and dropped files are handled from here. */
export function Header({ hidden }: { hidden: boolean }) {
  const isDark = useLayout(({ theme }) => theme === 'dark');
  const [canUndo, canRedo] = [useCanUndo(), useCanRedo()];
  return (
    <header className={hidden ? 'header unseen' : 'header'}>
      <h1>
        <img src="./icon.svg" alt="" />
        almc-ode
      </h1>
      <Guarded name="The menu">
        <TargetPicker />

        <div className="header-actions">
          <Button icon={Undo2} label="Undo" variant="quiet" disabled={!canUndo} onClick={undo} />
          <Button icon={Redo2} label="Redo" variant="quiet" disabled={!canRedo} onClick={redo} />
          <LessonsButton />
          <PresentButton />
          <ImportSamples />
          <ShareMenu />
          <VideoButton />
          <Button
            icon={isDark ? Sun : Moon}
            label={isDark ? 'Light theme' : 'Dark theme'}
            variant="quiet"
            onClick={toggleTheme}
          />
        </div>
      </Guarded>
    </header>
  );
}
