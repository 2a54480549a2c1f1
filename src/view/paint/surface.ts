import type { Figure } from '../figure';
import { heightOf, PEAK } from '../landscape';
import { mixColours } from '../palette';
import { clamp, mix } from '../viewport';
import type { Surface } from './picture';

const COARSE_CELLS = 64;
/** A coarse cell is halved this many times at most. */
const HALVINGS = 4;
const FINEST = COARSE_CELLS * 2 ** HALVINGS;
/** The light's bearing, and how far it brightens or darkens a slope. */
const LIGHT = { across: 0.9, up: 0.45, strength: 0.16 };

/**
 * A lit mesh of the annealed density. A cell is halved while it strays from the density by more than
 * `tolerance` of the highest peak, so that a narrow peak gets as many cells as a wide one.
 */
export function surfaceOf(figure: Figure, tolerance: number): Surface {
  const { viewport, density, project, palette, options } = figure;
  const { left, right, bottom, top } = viewport.box;
  const xOf = (column: number) => mix(left, right, column / FINEST);
  const yOf = (row: number) => mix(bottom, top, row / FINEST);
  const height = (column: number, row: number) => heightOf(density, xOf(column), yOf(row));
  const [low, high] = [0.12, 0.85].map((share) =>
    mixColours(palette.surface, palette.density, share),
  );
  const surface: Surface = { places: [], colours: [], corners: [] };
  const vertices = new Map<number, number>();

  function vertex(column: number, row: number): number {
    const key = row * (FINEST + 1) + column;
    let index = vertices.get(key);
    if (index !== undefined) return index;
    vertices.set(key, (index = vertices.size));
    surface.places.push(...project(xOf(column), yOf(row)));
    // Over a wider span than the finest cell, or the facets of the density's own grid would show.
    const across = ((height(column + 3, row) - height(column - 3, row)) * FINEST) / 12;
    const up = ((height(column, row + 3) - height(column, row - 3)) * FINEST) / 12;
    const facing = (LIGHT.across * across + LIGHT.up * up) / Math.hypot(1, across, up);
    const share = Math.sqrt(height(column, row) / PEAK);
    const light = 1 + LIGHT.strength * facing * Math.min(1, 4 * share);
    for (let k = 0; k < 3; k++)
      surface.colours.push(clamp(light * mix(low[k], high[k], share), 0, 255));
    return index;
  }

  /** Splits a square into `parts` × `parts` cells, taken from the far corner to the near one. */
  function split(column: number, row: number, size: number, parts: number): void {
    const { turn } = options.orbit;
    const inOrder = (part: number, isReversed: boolean) =>
      (isReversed ? parts - 1 - part : part) * (size / parts);
    for (let j = 0; j < parts; j++)
      for (let i = 0; i < parts; i++)
        cell(
          column + inOrder(i, Math.sin(turn) > 0),
          row + inOrder(j, Math.cos(turn) > 0),
          size / parts,
        );
  }

  function cell(column: number, row: number, size: number): void {
    if (size > 1 && bend(column, row, size) > tolerance * PEAK) return split(column, row, size, 2);
    const [farColumn, farRow] = [column + size, row + size];
    surface.corners.push(
      vertex(column, row),
      vertex(farColumn, row),
      vertex(farColumn, farRow),
      vertex(column, farRow),
    );
  }

  /** How far the density is from straight along the cell's edges and diagonals. */
  function bend(column: number, row: number, size: number): number {
    const at = (i: number, j: number) => height(column + i * size, row + j * size);
    const [a, b, c, d, middle] = [at(0, 0), at(1, 0), at(1, 1), at(0, 1), at(0.5, 0.5)];
    const gap = (from: number, between: number, to: number) => Math.abs(between - (from + to) / 2);
    return Math.max(
      gap(a, middle, c),
      gap(b, middle, d),
      gap(a, at(0.5, 0), b),
      gap(b, at(1, 0.5), c),
      gap(c, at(0.5, 1), d),
      gap(d, at(0, 0.5), a),
    );
  }

  split(0, 0, FINEST, COARSE_CELLS);
  return surface;
}
