/** A cache of the values most recently asked for. */
export function remembering<Value>(most: number): (key: string, make: () => Value) => Value {
  const recent = new Map<string, Value>();
  return (key, make) => {
    const value = recent.has(key) ? recent.get(key)! : make();
    recent.delete(key);
    recent.set(key, value);
    if (recent.size > most) recent.delete([...recent.keys()][0]);
    return value;
  };
}
