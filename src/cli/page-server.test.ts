import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { scratchFolder } from '../testing/cli';
import { servePage } from './page-server';
import { serveCommand } from './serve-command';

async function serve(port = undefined) {
  const folder = scratchFolder();
  mkdirSync(join(folder, 'page'));
  writeFileSync(join(folder, 'page/index.html'), 'the page');
  writeFileSync(join(folder, 'beside.txt'), 'not the page');
  const server = await servePage(join(folder, 'page'), serveCommand().opts().host, port);
  onTestFinished(() => void server.close());
  return server.address();
}

async function statusOf({ port }, path, options = {}) {
  const sent = request({ host: '127.0.0.1', port, path, agent: false, ...options }).end();
  const [response] = await once(sent, 'response');
  return response.resume().statusCode;
}

test('serves the page on loopback, and nothing else', async () => {
  const address = await serve(0);
  expect(address.address).toBe('127.0.0.1');
  expect(await (await fetch(`http://127.0.0.1:${address.port}/`)).text()).toBe('the page');
  for (const path of ['/beside.txt', '/../beside.txt', '/%2e%2e/beside.txt', '/%']) {
    expect(await statusOf(address, path), path).toBe(404);
  }
  expect(await statusOf(address, '/', { method: 'PUT' })).toBe(405);
  expect(await statusOf(address, '/', { headers: { range: 'bytes=5-2' } })).toBe(200);
});

test('moves on from a busy port, unless that port was asked for', async () => {
  const [first, second] = [await serve(), await serve()];
  expect(second.port).not.toBe(first.port);
  expect(await statusOf(second, '/')).toBe(200);
  await expect(serve(first.port)).rejects.toThrow(`Port ${first.port} is in use`);
});
