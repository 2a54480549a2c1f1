import {
  Color,
  LinearSRGBColorSpace,
  OrthographicCamera,
  Scene,
  WebGPURenderer,
} from 'three/webgpu';
import { SHADING_SIZE, type Picture } from './picture';
import { createLayers } from './three-layers';

export interface Painter {
  backend: 'webgpu' | 'webgl2';
  canvas: HTMLCanvasElement;
  paint(picture: Picture, pixelRatio: number): void;
  dispose(): void;
}

interface PainterOptions {
  /** Without a device, three draws through WebGL2. */
  device?: GPUDevice;
  antialias: boolean;
  onLost(painter: Painter): void;
}

/** Has the layers of the usual picture. */
const SPECIMEN: Picture = {
  width: 1,
  height: 1,
  background: [0, 0, 0],
  shading: {
    plot: { x: 0, y: 0, width: 1, height: 1 },
    values: new Float32Array(SHADING_SIZE ** 2),
    colour: [0, 0, 0],
  },
  surface: null,
  dots: [{ colour: [0, 0, 0], opacity: 1, values: [0, 0, 0, 1] }],
};

/** Start-up is long, so the page gets a turn between its parts. */
const pause = () => new Promise((resolve) => setTimeout(resolve));

/** A WebGL2 driver may compile at its first draw, which the page would wait for on showing it. */
async function drawnWith(gl: WebGL2RenderingContext): Promise<void> {
  const fence = gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0);
  if (!fence) return;
  gl.flush();
  // A lost context answers null, which ends the wait too.
  while (gl.getSyncParameter(fence, gl.SYNC_STATUS) === gl.UNSIGNALED) await pause();
  gl.deleteSync(fence);
}

export async function createThreePainter(options: PainterOptions): Promise<Painter> {
  const { device, antialias, onLost } = options;
  await pause();
  const renderer = new WebGPURenderer({ device, antialias, alpha: false, forceWebGL: !device });
  // Colours pass through as the style sheet gives them, which also spares an output pass.
  renderer.outputColorSpace = LinearSRGBColorSpace;
  // The layers are added in the order that they are drawn.
  renderer.sortObjects = false;
  let isDisposed = false;
  const lost = new Promise((resolve) => {
    // three reports nothing when a device is destroyed, so that is watched here.
    void device?.lost.then(resolve);
    device?.addEventListener('uncapturederror', resolve);
    renderer.onDeviceLost = device ? () => {} : resolve;
  });
  await renderer.init();
  // Each render starts three's own animation loop, which would then run with nothing to draw.
  const { _animation: loop } = renderer as unknown as { _animation: { stop(): void } };
  loop.stop();
  await pause();

  const { size, layers } = createLayers();
  const scene = new Scene().add(...layers.map(({ mesh }) => mesh));
  const camera = new OrthographicCamera();
  const background = new Color();
  let shape = '';
  const painter: Painter = {
    backend: device ? 'webgpu' : 'webgl2',
    canvas: renderer.domElement,
    paint(picture, pixelRatio) {
      const { width, height } = picture;
      if (shape !== `${[width, height, pixelRatio]}`)
        renderer.setDrawingBufferSize(width, height, pixelRatio);
      shape = `${[width, height, pixelRatio]}`;
      size.value.set(width, height);
      renderer.setClearColor(background.fromArray(picture.background).multiplyScalar(1 / 255), 1);
      for (const layer of layers) layer.mesh.visible = layer.update(picture);
      renderer.render(scene, camera);
      // three labels its canvas with this, which the page promises on one element only.
      renderer.domElement.removeAttribute('data-engine');
      loop.stop();
    },
    dispose() {
      isDisposed = true;
      renderer.domElement.remove();
      void Promise.resolve(renderer.dispose()).catch(() => {});
      device?.destroy();
    },
  };

  try {
    // Done inside the first picture, this would hold the page for a tenth of a second.
    for (const layer of layers) layer.mesh.visible = layer.update(SPECIMEN);
    await renderer.compileAsync(scene, camera);
    await pause();
    painter.paint(SPECIMEN, 1);
    if (!device) await drawnWith(renderer.getContext() as WebGL2RenderingContext);
  } catch (error) {
    painter.dispose();
    throw error;
  }
  // After a timeout, so that a loss during start-up is told once the caller has the painter.
  void lost.then(() => setTimeout(() => isDisposed || onLost(painter)));
  return painter;
}
