import { existsSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { chromium } from '@playwright/test';
import { findCommand, isExecutable } from './shell.js';

const COMMANDS = [
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'chrome',
];

const QUIET_NETWORK = [
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

// With the first flag alone, the device is lost as soon as a canvas is drawn.
const SOFTWARE_WEBGPU = [
  '--enable-unsafe-webgpu',
  '--enable-features=Vulkan',
  '--use-vulkan=swiftshader',
  '--use-webgpu-adapter=swiftshader',
  '--use-angle=swiftshader',
];

// Each new window would render these as pages of its own, for about a second of processor time.
const ADDRESS_BAR_POPUPS = 'WebUIOmniboxPopup,WebUIOmniboxAimPopup';

/** Chromium or Chrome: from CHROME_PATH, else on PATH, else Playwright's own, if installed. */
export function findBrowser() {
  const chosen = process.env.CHROME_PATH;
  if (chosen && !isExecutable(chosen)) throw new Error(`CHROME_PATH is not a program: ${chosen}`);
  return chosen || findCommand(...COMMANDS) || [chromium.executablePath()].find(isExecutable);
}

/** The manifest of SwiftShader, the software Vulkan driver that ships with Chromium. */
export function findSoftwareVulkan() {
  const browsers = [findBrowser(), chromium.executablePath()].filter(
    (path) => path && existsSync(path),
  );
  const beside = browsers.map((path) => dirname(realpathSync(path)));
  return [...beside, '/usr/lib/chromium', '/usr/lib64/chromium-browser', '/opt/google/chrome']
    .map((folder) => join(folder, 'vk_swiftshader_icd.json'))
    .find(existsSync);
}

/** Gives Dawn the same software adapter on every Linux machine, unless a driver was chosen. */
export function dawnEnvironment() {
  const isOpen = process.platform === 'linux' && !process.env.VK_ICD_FILENAMES;
  const driver = isOpen && findSoftwareVulkan();
  return driver ? { VK_ICD_FILENAMES: driver } : {};
}

/** Options for `chromium.launch`: WebGPU on the software adapter, or no WebGPU at all. */
export function launchOptions({ webgpu }) {
  return {
    executablePath: findBrowser(),
    args: [
      ...QUIET_NETWORK,
      `--disable-features=${ADDRESS_BAR_POPUPS}${webgpu ? '' : ',WebGPUService'}`,
      ...(webgpu ? SOFTWARE_WEBGPU : ['--enable-unsafe-swiftshader']),
    ],
  };
}
