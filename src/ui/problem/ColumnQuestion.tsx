import { useState } from 'react';
import { Button } from '../widgets/Button';
import { answersOf, withUse, type Answers, type Candidate, type Use } from './column-choices';

/** Each column's menu lists every coordinate, so a very wide file would make a huge form. */
const MOST_COLUMNS = 400;

interface ColumnQuestionProps {
  message: string;
  candidates: Candidate[];
  /** Of the target's coordinates. */
  names: string[];
  onAnswer(answers: Answers): void;
}

export function ColumnQuestion({ message, candidates, names, onAnswer }: ColumnQuestionProps) {
  const [columns, setColumns] = useState(candidates.slice(0, MOST_COLUMNS));
  const answers = answersOf(columns, names.length);
  const uses: [Use, string][] = [
    ['ignore', 'Ignore'],
    ...names.map((name, k): [Use, string] => [k, name]),
    ['weight', 'Weight'],
    ['log-weight', 'Log weight'],
  ];
  return (
    <>
      <p role="status">{message} What does each column hold?</p>
      <div className="column-list">
        {columns.map(({ name, examples, use }, index) => (
          <label key={index}>
            <strong>{name}</strong>
            <span className="muted">{examples.length > 0 && `${examples.join('  ')}  …`}</span>
            <select
              aria-label={name}
              value={use}
              onChange={({ target }) =>
                setColumns(withUse(columns, index, uses[target.selectedIndex][0]))
              }
            >
              {uses.map(([value, label]) => (
                <option key={value} value={value}>
                  {label}
                </option>
              ))}
            </select>
          </label>
        ))}
      </div>
      {candidates.length > MOST_COLUMNS && (
        <p className="muted">These are the first {MOST_COLUMNS} columns.</p>
      )}
      <div className="import-actions">
        <span className="muted">{!answers && 'Choose a column for each coordinate.'}</span>
        <Button variant="primary" disabled={!answers} onClick={() => answers && onAnswer(answers)}>
          Use these columns
        </Button>
      </div>
    </>
  );
}
