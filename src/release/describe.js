// How a release is described, both when it is recorded and when a later one is held to it.

/** Every field's dotted path and type. A list counts by its first entry. */
export function fieldsOf(value, path = '') {
  if (value === undefined) return [];
  if (value === null) return [`${path}: null`];
  if (ArrayBuffer.isView(value)) return [`${path}: ${value.constructor.name}`];
  if (Array.isArray(value)) return [`${path}: list`, ...fieldsOf(value[0], `${path}[]`)];
  if (typeof value !== 'object') return [`${path}: ${typeof value}`];
  return Object.keys(value).flatMap((key) => fieldsOf(value[key], path ? `${path}.${key}` : key));
}

export const flagsIn = (help) => [...help.matchAll(/^ {2}(?:-\w, )?(--[\w-]+)/gm)].map((m) => m[1]);

/** The names that an entry point exports with `export { … }`, types among them. */
export const typesIn = (source) =>
  [...source.matchAll(/export (?:type )?\{([^}]*)\}/g)].flatMap(([, names]) =>
    names.match(/\w+(?=\s*(,|$))/g),
  );

/** A sum that changes if any value, or their order, does. */
const checksum = (values) =>
  values.reduce((sum, value, at) => sum + (Number.isFinite(value) ? value * Math.sin(at) : 0), 0);

/** The numbers of a seeded run. */
export function fingerprint({ samples, particles, schedule, ...result }) {
  return {
    logZ: result.logZ,
    ess: result.ess,
    acceptance: result.acceptance,
    distinctParticles: result.distinctParticles,
    steps: schedule.lambda.length,
    lambda: checksum(schedule.lambda),
    delta: checksum(schedule.delta),
    particles: particles && checksum(particles.positions),
    weights: particles && checksum(particles.logWeights.map(Math.exp)),
    samples: checksum(samples.positions),
  };
}
