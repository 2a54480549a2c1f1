import { deflateSync, Inflate, strFromU8, strToU8 } from 'fflate';
import { InputError } from './errors';
import { checkSceneFits, LIMITS } from './limits';
import { parseSceneText } from './parse';
import type { Scene } from './schema';

const LINK_VERSION = 1;
/** Deflate grows by about a thousand times at most, so each piece adds at most about 250 kB. */
const PIECE_BYTES = 256;

/** `version.data.checksum`, where the data is the scene's JSON, deflated, in base64url. */
export function packScene(scene: Scene): string {
  const json = strToU8(JSON.stringify(scene));
  checkSceneFits(json, 'a link');
  const bytes = deflateSync(json, { level: 9 });
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
  const data = base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
  return `${LINK_VERSION}.${data}.${checksum(data)}`;
}

export function unpackScene(text: string): Scene {
  const version = Number(/^(\d+)\./.exec(text)?.[1]);
  if (version > LINK_VERSION) {
    throw new InputError(
      `This link has format version ${version}, and this page reads up to version ${LINK_VERSION}. Open it in a newer almc-ode.`,
    );
  }
  const [, data, sum] = /^1\.([\w-]+)\.([\da-f]{8})$/.exec(text) ?? [];
  if (!data) throw damaged('it is cut short, or has a character that does not belong');
  if (sum !== checksum(data)) throw damaged('its checksum does not match');
  return parseSceneText(inflated(data));
}

const damaged = (sign: string) =>
  new InputError(`The scene in this link is damaged: ${sign}. Copy the whole link again.`);

/** FNV-1a, which any one changed character alters. */
export function checksum(text: string): string {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return (hash >>> 0).toString(16).padStart(8, '0');
}

function inflated(data: string): string {
  const text = new Uint8Array(LIMITS.sceneBytes);
  let length = 0;
  const stream = new Inflate((piece) => {
    if (length + piece.length > text.length) {
      const limit = LIMITS.sceneBytes.toLocaleString('en');
      throw new InputError(`The scene in this link is larger than the limit of ${limit} bytes.`);
    }
    text.set(piece, length);
    length += piece.length;
  });
  try {
    const binary = atob(data.replaceAll('-', '+').replaceAll('_', '/'));
    const bytes = Uint8Array.from(binary, (character) => character.charCodeAt(0));
    for (let at = 0; at < bytes.length; at += PIECE_BYTES)
      stream.push(bytes.subarray(at, at + PIECE_BYTES), at + PIECE_BYTES >= bytes.length);
  } catch (error) {
    throw error instanceof InputError ? error : damaged('it cannot be unpacked');
  }
  return strFromU8(text.subarray(0, length));
}
