import { expect, test, vi } from 'vitest';
import { loadDawn } from './dawn';

vi.mock('webgpu', () => ({
  create() {
    throw new Error("version `GLIBC_2.34' not found\nRequire stack: …");
  },
}));

test('where Dawn cannot start, the error gives the cause and the systems that it runs on', async () => {
  await expect(loadDawn()).rejects.toMatchObject({
    code: 'unavailable',
    message: expect.stringMatching(/macOS 15.*glibc 2\.34.*GLIBC_2\.34' not found$/),
  });
});
