import {
  BufferTarget,
  CanvasSource,
  getFirstEncodableVideoCodec,
  Mp4OutputFormat,
  Output,
  QUALITY_VERY_HIGH,
  WebMOutputFormat,
} from 'mediabunny';
import { nextTask } from '../../sampler/breather';
import { FRAME_RATE, type Film } from './storyboard';

/** The stage is laid out at this size and scaled, so that its type reads from the back of a room. */
const LAYOUT = { width: 960, height: 540 };

export interface VideoJob {
  film: Film;
  moments: number[];
  /** In pixels. The picture is 16:9. */
  height: number;
  signal: AbortSignal;
  onProgress(pictures: number): void;
}

/** Draws and encodes every picture in turn, however long each takes. */
export async function encodeVideo({ film, moments, height, signal, onProgress }: VideoJob) {
  const scale = height / LAYOUT.height;
  const quality = QUALITY_VERY_HIGH;
  // Slide programs all play H.264. A browser without it gets WebM.
  const codec = await getFirstEncodableVideoCodec(['avc', 'vp9', 'vp8'], {
    width: Math.round(scale * LAYOUT.width),
    height,
    quality,
  });
  if (!codec) {
    throw new Error(
      isSecureContext
        ? 'This browser has no video encoder for this size. Try a smaller size, or a current Chrome, Edge, Firefox or Safari.'
        : 'Browsers encode video only on https pages and on localhost, and this page is neither.',
    );
  }
  const format =
    codec === 'avc' ? new Mp4OutputFormat({ fastStart: 'in-memory' }) : new WebMOutputFormat();
  const output = new Output({ format, target: new BufferTarget() });
  const canvas = document.createElement('canvas');
  const source = new CanvasSource(canvas, { codec, quality });
  output.addVideoTrack(source, { frameRate: FRAME_RATE });
  try {
    await output.start();
    for (const [picture, moment] of moments.entries()) {
      if (moment !== moments[picture - 1]) await film.draw(moment, { ...LAYOUT, scale, canvas });
      await source.add(picture / FRAME_RATE, 1 / FRAME_RATE);
      onProgress(picture + 1);
      await nextTask();
      signal.throwIfAborted();
    }
    await output.finalize();
  } catch (error) {
    await output.cancel().catch(() => {});
    throw error;
  }
  signal.throwIfAborted();
  const name = `almc-ode${format.fileExtension}`;
  return new File([output.target.buffer!], name, { type: format.mimeType });
}
