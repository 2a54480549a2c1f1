import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { networkInterfaces } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Command } from 'commander';
import { wholeNumber } from './options';
import { DEFAULT_PORT, servePage } from './page-server';

export function serveCommand(): Command {
  return new Command('serve')
    .description('serve the page (the default command)')
    .option('--host <address>', 'the address to listen on; 0.0.0.0 shares the page', '127.0.0.1')
    .option(
      '--port <n>',
      `the port (default: the first free one from ${DEFAULT_PORT})`,
      wholeNumber('--port', 0, 65_535),
    )
    .action(async ({ host, port }: { host: string; port?: number }) => {
      // The page is built beside the bundle that this file ends up in.
      const folder = join(dirname(fileURLToPath(import.meta.url)), 'page');
      const server = await servePage(folder, host, port);
      for (const url of urlsOf(server.address() as AddressInfo)) {
        console.log(`almc-ode is at ${url}`);
      }
      console.log('Press Ctrl-C to stop.');
      await once(server, 'close');
    });
}

function urlsOf({ address, port }: AddressInfo): string[] {
  const hosts = ['0.0.0.0', '::'].includes(address)
    ? Object.values(networkInterfaces())
        .flatMap((entries) => entries ?? [])
        .filter(({ family }) => family === 'IPv4')
        .map((entry) => entry.address)
    : [address];
  return hosts.map((host) => `http://${host.includes(':') ? `[${host}]` : host}:${port}/`);
}
