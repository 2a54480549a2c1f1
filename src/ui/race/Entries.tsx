import { Plus, X } from 'lucide-react';
import { titleOf } from '../../race/rules';
import { ENTRANTS, LANES, type Entrant } from '../../scene/entrants';
import { formatCount } from '../../view/format';
import { useLayout } from '../state/layout-store';
import { setSetting, useScene } from '../state/scene-store';
import { Button } from '../widgets/Button';
import { NumberField } from '../widgets/NumberField';

const BUDGETS = [20_000, 50_000, 100_000, 300_000, 1_000_000, 3_000_000];
const NEXT_TO_ADD: Entrant[] = ['tempering', 'smc', 'nuts', 'nested'];

const USUAL = ENTRANTS.filter((entrant) => !entrant.includes(':'));
const GROUPS = {
  Methods: USUAL,
  'From another start': ENTRANTS.filter((entrant) => !USUAL.includes(entrant)),
};

/** Who races, and on what terms. */
export function Entries() {
  const race = useLayout((layout) => layout.race);
  const budget = useLayout((layout) => layout.budget);
  const scale = useScene(({ scene }) => scene.reference.scale);
  const enter = (entrants: readonly Entrant[]) => useLayout.setState({ race: entrants });
  return (
    <div className="entries">
      <div role="group" aria-label="Who races">
        {race.map((entrant, i) => (
          <span key={i} className="entry">
            <select
              aria-label={`Lane ${i + 1}`}
              value={entrant}
              onChange={({ target }) => enter(race.with(i, target.value as Entrant))}
            >
              {Object.entries(GROUPS).map(([label, entrants]) => (
                <optgroup key={label} label={label}>
                  {entrants.map((each) => (
                    <option
                      key={each}
                      value={each}
                      disabled={each !== entrant && race.includes(each)}
                    >
                      {titleOf(each)}
                    </option>
                  ))}
                </optgroup>
              ))}
            </select>
            {race.length > LANES.fewest && (
              <Button
                icon={X}
                variant="quiet"
                label={`Remove ${titleOf(entrant)}`}
                onClick={() => enter(race.toSpliced(i, 1))}
              />
            )}
          </span>
        ))}
        {race.length < LANES.most && (
          <Button
            icon={Plus}
            variant="quiet"
            onClick={() => enter([...race, NEXT_TO_ADD.find((each) => !race.includes(each))!])}
          >
            Add a method
          </Button>
        )}
      </div>
      <div>
        <label title="Evaluations of the target for each method, tuning included">
          Budget{' '}
          <select
            value={budget}
            onChange={({ target }) => useLayout.setState({ budget: Number(target.value) })}
          >
            {[...new Set([...BUDGETS, budget])]
              .sort((a, b) => a - b)
              .map((each) => (
                <option key={each} value={each}>
                  {formatCount(each)}
                </option>
              ))}
          </select>
        </label>
        <label title="The scale of the Gaussian from which the rivals start">
          Starting width{' '}
          <NumberField
            label="Starting width"
            value={scale}
            onCommit={(typed) => setSetting('reference.scale', typed)}
          />
        </label>
      </div>
    </div>
  );
}
