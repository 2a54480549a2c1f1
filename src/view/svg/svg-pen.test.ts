import { expect, it } from 'vitest';
import { SvgPen } from './svg-pen';

function svgOf(draw) {
  const pen = new SvgPen({ measure: () => ({ width: 10 }), encode: () => 'data:,' });
  draw(pen.asPen());
  return pen.toSvg('a < b', 100, 50);
}

it('keeps any name as text', () => {
  const svg = svgOf((pen) => {
    pen.font = '12px "Segoe UI", serif';
    pen.fillText('</text><script>"β" & \0\ud800😀', 1, 2);
  });
  expect(svg).toContain('>&lt;/text&gt;&lt;script&gt;&quot;β&quot; &amp; \ufffd\ufffd😀</text>');
  expect(svg).toContain('font-family="&quot;Segoe UI&quot;, serif" font-size="12"');
  expect(svg).toContain('<title>a &lt; b</title>');
});

it('places and inks a path as a canvas does', () => {
  const svg = svgOf((pen) => {
    pen.scale(2, 2);
    pen.translate(10, 0);
    pen.rotate(Math.PI / 2);
    pen.strokeStyle = 'rgba(1.4,2,3,0.5)';
    pen.globalAlpha = 0.5;
    pen.beginPath();
    pen.lineTo(0, 0);
    pen.lineTo(NaN, 1);
    pen.lineTo(5, 1);
    pen.stroke();
  });
  expect(svg).toContain(
    '<path d="M20 0L18 10" fill="none" stroke="rgb(1,2,3)" stroke-opacity="0.25" stroke-width="2"/>',
  );
});

it('ends a clip, and a change of ink, at the restore', () => {
  const svg = svgOf((pen) => {
    pen.save();
    pen.fillStyle = 'red';
    pen.rect(0, 0, 5, 5);
    pen.clip();
    pen.restore();
    pen.beginPath();
    pen.arc(5, 5, 2, 0, 2 * Math.PI);
    pen.fill();
  });
  expect(svg).toContain('</g>\n<path d="M7 5A2 2 0 0 1 3 5A2 2 0 0 1 7 5" fill="#000"/>');
});
