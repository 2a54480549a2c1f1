import { ChevronDown } from 'lucide-react';
import { lazy, useState } from 'react';
import { Guarded } from '../shell/Guarded';
import { loadStan } from '../stan/compiler-on-demand';
import { useScene } from '../state/scene-store';
import { Dialog } from '../widgets/Dialog';
import './picker.css';
import { targetTitle } from './target-title';
import { TargetPicture } from './TargetPicture';
import { usePicture } from './use-picture';

const Gallery = lazy(async () => {
  const [loaded] = await Promise.all([import('./Gallery'), loadStan()]);
  return { default: loaded.Gallery };
});

/** While a target is being dragged, the run needs the processor more than this thumbnail does. */
const REDRAW_DELAY_MS = 400;

export function TargetPicker() {
  const scene = useScene((state) => state.scene);
  const picture = usePicture(scene, REDRAW_DELAY_MS);
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <button
        type="button"
        className="button target-picker"
        aria-haspopup="dialog"
        onClick={() => setOpen(true)}
      >
        <TargetPicture picture={picture} />
        <span className="visually-hidden">Target: </span>
        <span className="target-picker-title">{targetTitle(scene)}</span>
        <ChevronDown aria-hidden />
      </button>
      {isOpen && (
        <Dialog title="Choose a target" wide onClose={() => setOpen(false)}>
          <Guarded name="The gallery">
            <Gallery onChosen={() => setOpen(false)} />
          </Guarded>
        </Dialog>
      )}
    </>
  );
}
