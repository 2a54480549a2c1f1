import { attribute, fwidth, positionGeometry, texture, uniform, uv, vec4 } from 'three/tsl';
import {
  BufferAttribute,
  BufferGeometry,
  DataTexture,
  DataUtils,
  DoubleSide,
  HalfFloatType,
  LinearFilter,
  Mesh,
  NodeMaterial,
  PlaneGeometry,
  RedFormat,
  Vector2,
  Vector3,
  Vector4,
  type Node,
} from 'three/webgpu';
import { SHADING_BANDS, SHADING_SIZE, SHADING_STRENGTH, type Picture } from './picture';

export interface Layer {
  mesh: Mesh<BufferGeometry, NodeMaterial>;
  /** Returns false if the picture has nothing for this layer. */
  update(picture: Picture): boolean;
}

export function createLayers() {
  const size = uniform(new Vector2(1, 1));
  const toClip = (pixel: Node<'vec2'>, depth: Node<'float'> | number) => {
    const share = pixel.div(size);
    return vec4(share.x.mul(2).sub(1), share.y.mul(-2).add(1), depth, 1);
  };
  return { size, layers: [shadingLayer(toClip), surfaceLayer(toClip), dotLayer(toClip)] };
}

type ToClip = (pixel: Node<'vec2'>, depth: Node<'float'> | number) => Node<'vec4'>;

function meshOf(geometry: BufferGeometry, settings: Partial<NodeMaterial>) {
  const material = Object.assign(new NodeMaterial(), settings);
  material.side = DoubleSide;
  material.forceSinglePass = true;
  const mesh = new Mesh(geometry, material);
  mesh.frustumCulled = false;
  return mesh;
}

function shadingLayer(toClip: ToClip): Layer {
  const halves = new Uint16Array(SHADING_SIZE ** 2);
  const grid = new DataTexture(halves, SHADING_SIZE, SHADING_SIZE, RedFormat, HalfFloatType);
  grid.magFilter = grid.minFilter = LinearFilter;
  const [plot, colour] = [uniform(new Vector4()), uniform(new Vector3())];
  const level = texture(grid, uv()).r.max(0).mul(SHADING_BANDS);
  const edge = level.fract().div(fwidth(level).max(1e-4)).min(1);
  const band = level.floor().add(edge).div(SHADING_BANDS);
  const mesh = meshOf(new PlaneGeometry(), {
    vertexNode: toClip(plot.xy.add(uv().mul(plot.zw)), 0.5),
    fragmentNode: vec4(colour, band.mul(band.sqrt()).mul(SHADING_STRENGTH)),
    transparent: true,
    depthWrite: false,
  });
  return {
    mesh,
    update({ shading }) {
      if (!shading) return false;
      for (let at = 0; at < halves.length; at++)
        halves[at] = DataUtils.toHalfFloat(shading.values[at]);
      grid.needsUpdate = true;
      plot.value.set(shading.plot.x, shading.plot.y, shading.plot.width, shading.plot.height);
      colour.value.fromArray(shading.colour).divideScalar(255);
      return true;
    },
  };
}

/** Gives a mesh new, empty vertex buffers, and frees its old ones. */
function allocate(mesh: Layer['mesh'], vertices: number, widths: Record<string, number>) {
  mesh.geometry.dispose();
  mesh.geometry = new BufferGeometry();
  for (const [name, width] of Object.entries(widths))
    mesh.geometry.setAttribute(
      name,
      new BufferAttribute(new Float32Array(vertices * width), width),
    );
}

/** An attribute's numbers, marked to be sent again. */
function rewrite(mesh: Layer['mesh'], name: string) {
  const buffer = mesh.geometry.getAttribute(name);
  buffer.needsUpdate = true;
  return buffer.array;
}

const TWO_TRIANGLES = [0, 1, 2, 0, 2, 3];

function surfaceLayer(toClip: ToClip): Layer {
  const mesh = meshOf(new BufferGeometry(), {
    vertexNode: toClip(positionGeometry.xy, positionGeometry.z),
    fragmentNode: vec4(attribute<'vec3'>('tint', 'vec3').div(255), 1),
  });
  let room = 0;
  return {
    mesh,
    update({ surface }) {
      if (!surface) return false;
      const { places, colours, corners } = surface;
      // No cell has more than four vertices of its own.
      if (corners.length > room) {
        room = 2 ** Math.ceil(Math.log2(corners.length));
        allocate(mesh, room, { position: 3, tint: 3 });
        mesh.geometry.setIndex(new BufferAttribute(new Uint32Array(1.5 * room), 1));
      }
      rewrite(mesh, 'position').set(places);
      rewrite(mesh, 'tint').set(colours);
      const index = mesh.geometry.index!;
      const count = 1.5 * corners.length;
      for (let at = 0; at < count; at++)
        index.array[at] = corners[4 * Math.floor(at / 6) + TWO_TRIANGLES[at % 6]];
      index.needsUpdate = true;
      mesh.geometry.setDrawRange(0, count);
      return true;
    },
  };
}

/** The corners of the triangle round a unit circle. */
const CORNERS = [0, -2, Math.sqrt(3), 1, -Math.sqrt(3), 1];

/** One plain triangle a dot: a software adapter draws instances several times more slowly. */
function dotLayer(toClip: ToClip): Layer {
  const corner = attribute<'vec3'>('corner', 'vec3');
  const tint = attribute<'vec4'>('tint', 'vec4');
  const cover = corner.z.sub(corner.xy.length()).div(fwidth(corner.x)).add(0.5).clamp();
  const mesh = meshOf(new BufferGeometry(), {
    vertexNode: toClip(positionGeometry.xy.add(corner.xy), positionGeometry.z),
    fragmentNode: vec4(tint.rgb.div(255), tint.a.mul(cover)),
    transparent: true,
    depthWrite: false,
  });
  let room = 0;
  return {
    mesh,
    update({ dots }) {
      const count = dots.reduce((sum, { values }) => sum + values.length / 4, 0);
      if (count === 0) return false;
      if (count > room) {
        room = 2 ** Math.ceil(Math.log2(count));
        allocate(mesh, 3 * room, { position: 3, corner: 3, tint: 4 });
      }
      const [places, corners, tints] = ['position', 'corner', 'tint'].map((n) => rewrite(mesh, n));
      let vertex = 0;
      for (const { colour, opacity, values } of dots) {
        for (let at = 0; at < values.length; at += 4) {
          const radius = values[at + 3];
          for (let side = 0; side < 3; side++, vertex++) {
            for (let k = 0; k < 3; k++) {
              places[3 * vertex + k] = values[at + k];
              corners[3 * vertex + k] = k < 2 ? CORNERS[2 * side + k] * (radius + 0.5) : radius;
              tints[4 * vertex + k] = colour[k];
            }
            tints[4 * vertex + 3] = opacity;
          }
        }
      }
      mesh.geometry.setDrawRange(0, vertex);
      return true;
    },
  };
}
