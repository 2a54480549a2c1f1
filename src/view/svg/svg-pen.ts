import type { Pen } from '../draw/pen';
import { element, escaped, rounded } from './xml';

/** What only a browser can do. */
export interface Host {
  measure(text: string, font: string): Pick<TextMetrics, 'width'>;
  /** The picture as a PNG's data address. */
  encode(image: ImageData | OffscreenCanvas): string;
}

const ANCHORS: Record<string, string> = { center: 'middle', right: 'end', end: 'end' };
/** In ems. Drawing programs ignore `dominant-baseline`, so text is shifted instead. */
const BASELINES: Record<string, number> = { middle: 0.32, top: 0.8, hanging: 0.7, bottom: -0.2 };
const TURN = 2 * Math.PI;

/** The part of a canvas's context that the figures use, which writes SVG. Text stays text. */
export class SvgPen {
  fillStyle = '#000';
  strokeStyle = '#000';
  lineWidth = 1;
  lineJoin = 'miter';
  lineCap = 'butt';
  globalAlpha = 1;
  font = '10px sans-serif';
  textAlign = 'start';
  textBaseline = 'alphabetic';
  private dash: number[] = [];
  /** Only shifts, turns and even scalings, so a circle stays a circle. */
  private frame = { x: 0, y: 0, angle: 0, scale: 1 };
  /** How many clipping groups are open. */
  private depth = 0;

  readonly #parts: string[] = [];
  readonly #saved: SvgPen[] = [];
  readonly #host: Host;
  #path = '';

  constructor(host: Host) {
    this.#host = host;
  }

  asPen(): Pen {
    return this as unknown as Pen;
  }

  /** The file, with `scale` units of the pen's to a pixel. */
  toSvg(title: string, width: number, height: number, scale = 1): string {
    const viewBox = `0 0 ${width * scale} ${height * scale}`;
    const content = [
      element('title', {}, escaped(title)),
      ...this.#parts,
      '</g>'.repeat(this.depth),
    ];
    const xmlns = 'http://www.w3.org/2000/svg';
    const root = { xmlns, 'xmlns:xlink': 'http://www.w3.org/1999/xlink', width, height, viewBox };
    return element('svg', root, content.join('\n'));
  }

  save() {
    this.#saved.push({ ...this });
  }

  restore() {
    const saved = this.#saved.pop();
    if (!saved) return;
    if (this.depth > saved.depth) this.#parts.push('</g>'.repeat(this.depth - saved.depth));
    Object.assign(this, saved);
  }

  translate(right: number, down: number) {
    const [x, y] = this.#place(right, down);
    this.frame = { ...this.frame, x, y };
  }

  rotate(angle: number) {
    this.frame = { ...this.frame, angle: this.frame.angle + angle };
  }

  scale(factor: number) {
    this.frame = { ...this.frame, scale: this.frame.scale * factor };
  }

  getTransform() {
    const { x, y, angle, scale } = this.frame;
    const [a, b] = [scale * Math.cos(angle), scale * Math.sin(angle)];
    return { a, b, c: -b, d: a, e: x, f: y };
  }

  setLineDash(dash: number[]) {
    this.dash = dash;
  }

  beginPath() {
    this.#path = '';
  }

  closePath() {
    if (this.#path) this.#path += 'Z';
  }

  moveTo(x: number, y: number) {
    this.#add('M', x, y);
  }

  lineTo(x: number, y: number) {
    this.#add(this.#path ? 'L' : 'M', x, y);
  }

  rect(x: number, y: number, width: number, height: number) {
    if (!Number.isFinite(x + y + width + height)) return;
    this.moveTo(x, y);
    this.lineTo(x + width, y);
    this.lineTo(x + width, y + height);
    this.lineTo(x, y + height);
    this.closePath();
  }

  arc(x: number, y: number, radius: number, from: number, to: number) {
    this.ellipse(x, y, radius, radius, 0, from, to);
  }

  /** Clockwise, in two halves, since one SVG arc cannot end where it starts. */
  ellipse(
    x: number,
    y: number,
    wide: number,
    tall: number,
    tilt: number,
    from: number,
    to: number,
  ) {
    if (!Number.isFinite(x + y + wide + tall)) return;
    const sweep = to - from >= TURN ? TURN : (((to - from) % TURN) + TURN) % TURN;
    const [cos, sin] = [Math.cos(tilt), Math.sin(tilt)];
    const at = (share: number) => {
      const [u, v] = [wide * Math.cos(from + share * sweep), tall * Math.sin(from + share * sweep)];
      return [x + u * cos - v * sin, y + u * sin + v * cos] as const;
    };
    const { scale, angle } = this.frame;
    const shape = [wide * scale, tall * scale, ((tilt + angle) * 360) / TURN].map(rounded);
    this.lineTo(...at(0));
    for (const share of [0.5, 1]) this.#add(`A${shape.join(' ')} 0 1 `, ...at(share));
  }

  fill() {
    if (this.#path) this.#parts.push(element('path', { d: this.#path, ...this.#filled() }));
  }

  stroke() {
    const paint = this.#stroked(this.frame.scale);
    if (this.#path) this.#parts.push(element('path', { d: this.#path, ...paint }));
  }

  clip() {
    const id = `clip-${this.#parts.length}`;
    const outline = element('clipPath', { id }, element('path', { d: this.#path }));
    this.#parts.push(`${outline}<g clip-path="url(#${id})">`);
    this.depth++;
  }

  fillRect(x: number, y: number, width: number, height: number) {
    const path = this.#path;
    this.beginPath();
    this.rect(x, y, width, height);
    this.fill();
    this.#path = path;
  }

  measureText(text: string) {
    return this.#host.measure(text, this.font);
  }

  fillText(text: string, x: number, y: number) {
    this.#write(text, x, y, this.#filled());
  }

  strokeText(text: string, x: number, y: number) {
    this.#write(text, x, y, { ...this.#stroked(1), 'aria-hidden': 'true' });
  }

  drawImage(image: OffscreenCanvas, x: number, y: number, width: number, height: number) {
    const placing = { transform: this.#matrix(), opacity: this.globalAlpha };
    this.#embed(image, { x, y, width, height, ...placing });
  }

  putImageData(image: ImageData, x: number, y: number) {
    this.#embed(image, { x, y, width: image.width, height: image.height });
  }

  #embed(image: ImageData | OffscreenCanvas, placing: object) {
    const source = { preserveAspectRatio: 'none', 'xlink:href': this.#host.encode(image) };
    this.#parts.push(element('image', { ...placing, ...source }));
  }

  #place(x: number, y: number) {
    const { a, b, c, d, e, f } = this.getTransform();
    return [a * x + c * y + e, b * x + d * y + f];
  }

  /** As on a canvas, a point that is not finite is passed over. */
  #add(command: string, x: number, y: number) {
    if (Number.isFinite(x + y)) this.#path += command + this.#place(x, y).map(rounded).join(' ');
  }

  #matrix() {
    return `matrix(${Object.values(this.getTransform())
      .map((value) => +value.toFixed(5))
      .join(' ')})`;
  }

  #write(text: string, x: number, y: number, paint: object) {
    if (!Number.isFinite(x + y)) return;
    const [, size, family] = this.font.match(/([\d.]+)px (.*)/) ?? [];
    const placing = { x, y: y + Number(size) * (BASELINES[this.textBaseline] ?? 0) };
    const type = { 'font-family': family, 'font-size': Number(size), 'xml:space': 'preserve' };
    const anchor = { 'text-anchor': ANCHORS[this.textAlign], transform: this.#matrix() };
    this.#parts.push(element('text', { ...placing, ...type, ...anchor, ...paint }, escaped(text)));
  }

  #filled() {
    return this.#paint('fill', this.fillStyle);
  }

  #stroked(scale: number) {
    return {
      fill: 'none',
      ...this.#paint('stroke', this.strokeStyle),
      'stroke-width': this.lineWidth * scale,
      'stroke-linejoin': this.lineJoin === 'miter' ? undefined : this.lineJoin,
      'stroke-linecap': this.lineCap === 'butt' ? undefined : this.lineCap,
      'stroke-dasharray': this.dash.map((length) => length * scale).join(' ') || undefined,
    };
  }

  /** SVG 1.1 has no `rgba`. */
  #paint(kind: 'fill' | 'stroke', ink: string) {
    const channels = ink
      .match(/^rgba\((.*)\)$/)?.[1]
      .split(',')
      .map(Number);
    const opacity = this.globalAlpha * (channels?.[3] ?? 1);
    return {
      [kind]: channels ? `rgb(${channels.slice(0, 3).map(Math.round).join()})` : ink,
      [`${kind}-opacity`]: opacity < 1 ? opacity : undefined,
    };
  }
}
