import { InputError } from '../scene/errors';

/** Runs `action`, and says which file or flag any `InputError` is about. */
export function about<T>(subject: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (error instanceof InputError) error.message = `${subject}: ${error.message}`;
    throw error;
  }
}
