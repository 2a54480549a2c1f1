import Renderer from 'three/src/renderers/common/Renderer.js';
import { Color, LinearSRGBColorSpace, OrthographicCamera, Scene } from 'three/webgpu';
import type { Picture } from './picture';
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

/** three's own WebGPURenderer would download both back ends, and lights that nothing here has. */
async function createRenderer(parameters: {
  device?: GPUDevice;
  antialias: boolean;
  alpha: boolean;
}) {
  const { default: Backend } = await (parameters.device
    ? import('three/src/renderers/webgpu/WebGPUBackend.js')
    : import('three/src/renderers/webgl-fallback/WebGLBackend.js'));
  return new Renderer(new Backend(parameters), parameters);
}

export async function createThreePainter(options: PainterOptions): Promise<Painter> {
  const { device, antialias, onLost } = options;

  const renderer = await createRenderer({ device, antialias, alpha: false });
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

  // After a timeout, so that a loss during start-up is told once the caller has the painter.
  void lost.then(() => setTimeout(() => isDisposed || onLost(painter)));
  return painter;
}
