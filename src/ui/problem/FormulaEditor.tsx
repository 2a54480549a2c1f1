import { lazy, Suspense, useEffect, useMemo, useState } from 'react';
import { LIMITS } from '../../scene/limits';
import type { Scene, SpecOf } from '../../scene/schema';
import { FormulaError, formulaSpec, inspectFormula } from '../../targets/formula/compile';
import { COORDINATE_LOOKALIKES } from '../../targets/formula/syntax';
import { coordinateName } from '../../view/coordinates';
import { formatNumber } from '../../view/format';
import type { Picture } from '../../view/thumbnail';
import { editScene } from '../state/scene-store';
import { NumberField } from '../widgets/NumberField';
import { FormulaField } from './FormulaField';
import { FormulaHelp } from './FormulaHelp';
import { withFormula } from './own-scenes';
import { ParameterSliders } from './ParameterSliders';
import { TargetPicture } from './TargetPicture';
import { usePicture } from './use-picture';

const Typeset = lazy(async () => ({ default: (await import('./Typeset')).Typeset }));

/** After this pause in the typing, the run restarts or the error is put into words. */
const TYPING_PAUSE_MS = 600;

type Spec = SpecOf<'formula'>;

interface Draft {
  text: string;
  /** The scene's text when this was typed. An undo replaces the draft. */
  over: string;
  isPaused: boolean;
}

function read(text: string, values: Spec['parameters'], dimension: number) {
  try {
    return { ...inspectFormula(text, dimension), spec: formulaSpec(text, values, dimension) };
  } catch (error) {
    if (error instanceof FormulaError) return error;
    throw error;
  }
}

const apply = (spec: Spec) => editScene((scene) => withFormula(scene, spec));

export function FormulaEditor({ spec, reference }: { spec: Spec; reference: Scene['reference'] }) {
  const [typed, setDraft] = useState<Draft | null>(null);
  // A parameter that is deleted and typed again gets its value back.
  const [pastValues, setPastValues] = useState<Spec['parameters']>({});
  if (typed && typed.over !== spec.text) setDraft(null);
  const draft = typed?.over === spec.text ? typed : null;

  const current = useMemo(() => read(spec.text, spec.parameters, spec.dimension), [spec]);
  const text = draft?.text ?? spec.text;
  const reading = useMemo(
    () =>
      text === spec.text
        ? current
        : read(text, { ...pastValues, ...spec.parameters }, spec.dimension),
    [text, spec, current, pastValues],
  );
  const error = reading instanceof FormulaError ? reading : null;
  const shown = [reading, current].find((one) => !(one instanceof FormulaError)) as
    Exclude<typeof reading, FormulaError> | undefined;
  const picture = usePicture({ target: shown?.spec ?? spec, reference });

  function finish() {
    if (!draft || draft.isPaused) return;
    if (reading instanceof FormulaError) return setDraft({ ...draft, isPaused: true });
    setPastValues({ ...pastValues, ...spec.parameters });
    setDraft(null);
    if (text !== spec.text) apply(reading.spec);
  }

  useEffect(() => {
    const timer = setTimeout(finish, TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  });

  function changeDimension(dimension: number) {
    if (dimension < 1 || dimension > LIMITS.formulaDimension)
      return `The dimension must be from 1 to ${LIMITS.formulaDimension}.`;
    const changed = read(spec.text, spec.parameters, dimension);
    return changed instanceof FormulaError ? changed.reason : apply(changed.spec);
  }

  const misread = shown?.parameters.find((name) => COORDINATE_LOOKALIKES.includes(name));
  const isExplained = error && (!draft || draft.isPaused);
  return (
    <>
      <FormulaField
        text={text}
        error={error}
        onChange={(text) => setDraft({ text, over: spec.text, isPaused: false })}
        onFinish={finish}
      >
        <FormulaHelp />
      </FormulaField>
      {isExplained && (
        <p id="formula-problem" role="alert" className="formula-problem">
          {error.reason} {shown && <span className="muted">The last good formula stays on.</span>}
        </p>
      )}
      <div className="formula-typeset" role="group" aria-label="As read" tabIndex={0}>
        <Suspense>{shown && <Typeset tex={shown.tex} fitsLine />}</Suspense>
      </div>
      <figure className="formula-preview">
        <TargetPicture picture={picture} />
        <figcaption className="muted">{caption(picture, shown?.dimension)}</figcaption>
      </figure>
      {misread && (
        <p className="muted">
          {misread} is a parameter here. For more coordinates, write x1, x2, x3 and so on.
        </p>
      )}
      {shown?.anyDimension && (
        <label className="parameter">
          <span className="parameter-name wide">
            Dimension <span className="math">d</span>
          </span>
          <NumberField label="Dimension" whole value={spec.dimension} onCommit={changeDimension} />
        </label>
      )}
      {!(current instanceof FormulaError) && <ParameterSliders spec={current.spec} />}
    </>
  );
}

function caption(picture: Picture | undefined, dimension = 2): string {
  if (!picture) return '';
  const slice = dimension > 2 ? ['the others at 0'] : [];
  if (!picture.box) return ['Zero density in view', ...slice].join(', with ');
  const { left, right, bottom, top } = picture.box;
  const spans = [
    [left, right],
    [bottom, top],
  ]
    .slice(0, dimension)
    .map(
      ([low, high], k) =>
        `${coordinateName(k, dimension)} ${formatNumber(low, 2)} to ${formatNumber(high, 2)}`,
    );
  return ['Contours', ...spans, ...slice].join('\n');
}
