import type { Picture } from '../../view/thumbnail';
import { PICTURE } from '../../view/thumbnail-size';

export function TargetPicture({ picture }: { picture: Picture | undefined }) {
  return (
    <svg className="target-picture" viewBox={`0 0 ${PICTURE.width} ${PICTURE.height}`} aria-hidden>
      {picture?.bands.map((path, k) => (
        <path key={k} className="band" d={path} />
      ))}
      {picture?.traces.map(({ path, isPositive }, k) => (
        <path key={k} className={isPositive ? 'trace positive' : 'trace'} d={path} />
      ))}
    </svg>
  );
}
