interface SizeNoteProps {
  reductions: string[];
  fullSize: boolean;
  onChange(fullSize: boolean): void;
}

/** Says which sizes were cut to suit the device, and offers the scene's own. */
export function SizeNote({ reductions, fullSize, onChange }: SizeNoteProps) {
  if (reductions.length === 0) return null;
  return (
    <p className="muted size-note">
      {fullSize
        ? 'At the scene’s full size, which may take long on this device.'
        : `Reduced to finish soon on this device: ${reductions.join(', ')}.`}
      <label>
        <input type="checkbox" checked={fullSize} onChange={() => onChange(!fullSize)} /> Full size
      </label>
    </p>
  );
}
