import { Typeset } from '../problem/Typeset';
import { piecesOf, TEX_OPTIONS } from './markup';
import './prose.css';

/** A lesson's text, with its mathematics and colours. */
export function Prose({ text }: { text: string }) {
  return piecesOf(text).map((piece, index) => {
    switch (piece.kind) {
      case 'plain':
        return piece.text;
      case 'bold':
        return <strong key={index}>{piece.text}</strong>;
      case 'tex':
        // The braces keep a short formula on one line.
        return <Typeset key={index} tex={`{\\textstyle ${piece.text}}`} options={TEX_OPTIONS} />;
      case 'coloured':
        return (
          <span key={index} className={`as-${piece.colour} named`}>
            {piece.text}
          </span>
        );
    }
  });
}

export function Equation({ tex }: { tex: string }) {
  return (
    <div className="equation">
      <Typeset tex={tex} options={TEX_OPTIONS} />
    </div>
  );
}
