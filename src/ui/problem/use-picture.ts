import { useEffect, useState } from 'react';
import type { Picture, Pictured } from '../../view/thumbnail';
import { connect, createQueue, type Connection } from '../worker/connect';
import type { PictureApi } from './picture-worker';

const PICTURES_KEPT = 48;
const NO_PICTURE: Picture = { bands: [], traces: [] };

const enqueue = createQueue();
const pictures = new Map<string, Picture>();
let connection: Connection<PictureApi> | undefined;

async function draw(key: string): Promise<Picture> {
  if (!connection?.isAlive) {
    connection = connect(
      new Worker(new URL('./picture-worker.ts', import.meta.url), { type: 'module' }),
    );
  }
  const picture =
    pictures.get(key) ?? (await connection.call((api) => api.pictureOf(JSON.parse(key))));
  pictures.delete(key);
  pictures.set(key, picture);
  if (pictures.size > PICTURES_KEPT) pictures.delete([...pictures.keys()][0]);
  return picture;
}

/** A target's picture, drawn in a worker. The last one stays until the next is ready. */
export function usePicture({ target, reference }: Pictured, delayMs = 0): Picture | undefined {
  const key = JSON.stringify({ target, reference });
  const [latest, setLatest] = useState<Picture>();

  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    const timer = setTimeout(() => {
      // A target that cannot be drawn cannot be run either, and the run says why.
      enqueue(signal, () => draw(key)).then(
        setLatest,
        () => signal.aborted || setLatest(NO_PICTURE),
      );
    }, delayMs);
    return () => {
      clearTimeout(timer);
      controller.abort();
    };
  }, [key, delayMs]);
  return pictures.get(key) ?? latest;
}
