import { expose, transfer } from 'comlink';
import { loadStan } from '../stan/compiler-on-demand';

/** What every worker offers, so that the page can prepare it and tell when it has died. */
export interface Vitals {
  ping(): void;
  loadStan(): Promise<void>;
  /** Takes a lock that the browser releases when the worker ends, however it ends. */
  holdLock(name: string): Promise<void>;
}

const vitals: Vitals = {
  ping() {},
  loadStan,
  holdLock: (name) =>
    new Promise((held, refused) => {
      navigator.locks.request(name, () => new Promise(() => held())).catch(refused);
    }),
};

export const serve = (api: object) => expose({ ...api, ...vitals });

/** Hands over the arrays' memory with `value`, in place of a copy. */
export function transferring<T>(value: T, arrays: (ArrayBufferView | undefined)[]): T {
  const buffers = arrays.flatMap((array) => (array ? [array.buffer as ArrayBuffer] : []));
  return transfer(value, [...new Set(buffers)]);
}
