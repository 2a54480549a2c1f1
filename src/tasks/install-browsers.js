import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { findCommand, giveUp, succeeds } from './shell.js';
import { findBrowser, findSoftwareVulkan } from './browser.js';

const isLinux = process.platform === 'linux';
// Ubuntu's chromium and firefox packages are snaps, which keep their files to themselves.
const isDebian =
  existsSync('/etc/os-release') && /^ID=debian$/m.test(readFileSync('/etc/os-release', 'utf8'));

function aptInstall(name) {
  if (!findCommand('apt-get')) return false;
  console.error(`Installing ${name} with apt-get…`);
  const apt = `${process.getuid() === 0 ? '' : 'sudo '}env DEBIAN_FRONTEND=noninteractive apt-get -qq`;
  succeeds(`${apt} update`);
  return succeeds(`${apt} install -y --no-install-recommends ${name}`);
}

function installChromium() {
  if (isDebian && aptInstall('chromium')) return;
  const libraries = findCommand('apt-get') ? '--with-deps' : '';
  succeeds(`npx playwright install ${libraries} --no-shell chromium`);
}

function hasVulkanLoader() {
  const env = { PATH: `${process.env.PATH}:/sbin:/usr/sbin` };
  return execSync('ldconfig -p || true', { env, encoding: 'utf8' }).includes('libvulkan.so.1');
}

export function ensureBrowser() {
  if (!findBrowser()) installChromium();
  if (!findBrowser()) giveUp('The tests need Chromium or Chrome. Install one, or set CHROME_PATH.');
}

/** On Linux, Dawn runs on Vulkan: it needs the loader, and a driver that works without a GPU. */
export function ensureVulkan() {
  if (!isLinux) return;
  if (!hasVulkanLoader()) aptInstall('libvulkan1');
  if (process.env.VK_ICD_FILENAMES) return;
  if (!findSoftwareVulkan()) installChromium();
  if (!findSoftwareVulkan()) {
    giveUp(
      "The tests need a Vulkan driver. Set VK_ICD_FILENAMES to Chromium's vk_swiftshader_icd.json.",
    );
  }
}

export function ensureFirefox() {
  const find = () => process.env.FIREFOX_PATH || findCommand('firefox-esr', 'firefox');
  if (!find() && isDebian) aptInstall('firefox-esr');
  if (!find()) giveUp('The extended tests need Firefox. Install it, or set FIREFOX_PATH.');
}
