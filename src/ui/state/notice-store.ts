import { create } from 'zustand';

/** The last fault that the page got over, and how. It stays until it is dismissed. */
export const useNotice = create<{ notice: string | null }>(() => ({ notice: null }));

export const notify = (notice: string | null) => useNotice.setState({ notice });
