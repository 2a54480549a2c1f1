import { getSystemErrorMap } from 'node:util';

/** "no space left on device", without Node's code and the name of its system call. */
export function describeSystemError(error: unknown): string {
  const { errno, message } = error as NodeJS.ErrnoException;
  return (errno !== undefined && getSystemErrorMap().get(errno)?.[1]) || message;
}
