import { Info } from 'lucide-react';
import { Fragment, useState } from 'react';
import { Button } from '../widgets/Button';
import type { Fact } from './facts';

interface FactTableProps {
  title: string;
  facts: Fact[];
  /** Headings for the value and for what stands beside it. */
  columns?: [string, string];
  note?: string;
}

/** Named numbers, with a button that explains each in place. */
export function FactTable({ title, facts, columns, note }: FactTableProps) {
  const [explains, setExplains] = useState(false);
  return (
    <section aria-label={title}>
      <div className="result-row">
        <h2>{title}</h2>
        <Button
          icon={Info}
          variant="quiet"
          label={`Explain: ${title}`}
          aria-pressed={explains}
          onClick={() => setExplains(!explains)}
        />
      </div>
      <table className={columns ? 'facts' : 'facts ragged'}>
        {columns && (
          <thead>
            <tr>
              <td />
              <th scope="col">{columns[0]}</th>
              <th scope="col">{columns[1]}</th>
            </tr>
          </thead>
        )}
        <tbody>
          {facts.map(({ label, meaning, value, beside }) => (
            <Fragment key={label}>
              <tr title={meaning}>
                <th scope="row">{label}</th>
                {columns ? (
                  <>
                    <td>{value}</td>
                    <td className="beside">{beside ?? '–'}</td>
                  </>
                ) : (
                  <td>
                    {value} {beside && <span className="muted">{beside}</span>}
                  </td>
                )}
              </tr>
              {explains && (
                <tr className="meaning">
                  <td colSpan={columns ? 3 : 2}>{meaning}</td>
                </tr>
              )}
            </Fragment>
          ))}
        </tbody>
      </table>
      {note && <p className="muted">{note}</p>}
    </section>
  );
}
