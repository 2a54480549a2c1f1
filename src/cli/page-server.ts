import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer, type Server } from 'node:http';
import { join } from 'node:path';
import sirv from 'sirv';
import { InputError } from '../scene/errors';
import { describeSystemError } from './system-error';

export const DEFAULT_PORT = 4270;
const PORTS_TO_TRY = 20;

/** Serves the files that `folder` holds now, and nothing else. With no port, it finds a free one. */
export async function servePage(folder: string, host: string, port?: number): Promise<Server> {
  if (!existsSync(join(folder, 'index.html'))) {
    throw new Error('The page has not been built. Run "npm run build" in the checkout.');
  }
  // Node takes an empty host to mean every interface.
  if (host.trim() === '') throw new InputError('--host needs an address, such as 127.0.0.1.');
  const files = sirv(folder, { etag: true, extensions: ['html'] });
  const server = createServer((request, response) => {
    response.setHeader('X-Content-Type-Options', 'nosniff');
    if (request.method !== 'GET' && request.method !== 'HEAD') {
      return void response.writeHead(405, { Allow: 'GET, HEAD' }).end();
    }
    // sirv throws on some malformed ranges, and nothing here is large enough to need one.
    delete request.headers.range;
    files(request, response, () => void response.writeHead(404).end('Not found'));
  });
  const ports = Array.from({ length: PORTS_TO_TRY }, (_, k) => DEFAULT_PORT + k);
  for (const candidate of port === undefined ? [...ports, 0] : [port]) {
    try {
      await once(server.listen(candidate, host), 'listening');
      return server;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'EADDRINUSE') continue;
      const reason = describeSystemError(error);
      throw new InputError(`Cannot listen on ${host}, port ${candidate}: ${reason}.`);
    }
  }
  throw new InputError(`Port ${port} is in use. Choose another, or leave --port out.`);
}
