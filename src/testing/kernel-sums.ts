import { createSums } from '../engines/cpu/sums';
import { createDenseSum } from '../engines/gpu/dense-sum';
import { createTreeSum } from '../engines/gpu/tree-sum';
import { Workspace } from '../engines/gpu/workspace';
import { buildTree } from '../engines/tree/build-tree';

/** The velocity kernel's weighted mean at each query. */
export async function pullsOn(engine, kernels, sources, queries, sigma) {
  const flow = await engine.createFlow(sources, queries, { kernels });
  try {
    await flow.average(sigma);
    await flow.move({ keep: 1, pull: 0, previousPull: 0 });
    return (await flow.read(queries.count)).pulls.positions;
  } finally {
    flow.dispose();
  }
}

/** The forward-density kernel's log sum at each query. Dense GPU sums take no weights. */
export async function logSumsOn(engine, kernels, sources, queries, sigma, tileRows = 2) {
  const { count: rows, dimension } = queries;
  if (engine.kind === 'cpu') return createSums({ kernels }, sources, sigma)(queries, sigma);
  const space = new Workspace(engine.device);
  try {
    const size = { rows, sources: sources.count, dimension, hasMoments: false };
    const points = space.upload(queries.positions);
    let sums;
    if (kernels === 'tree') {
      const tree = await createTreeSum(space, rows, false);
      tree.use(buildTree(sources, sigma));
      await tree.add(points, sigma);
      ({ sums } = tree);
    } else {
      const dense = await createDenseSum(space, size, tileRows);
      const all = {
        points: space.upload(sources.positions),
        first: 0,
        stride: 1,
        count: sources.count,
        logWeights: 0,
      };
      await dense.add(points, all, new Float64Array(dimension).fill(sigma));
      ({ sums } = dense);
    }
    return await sums.readLogSums();
  } finally {
    space.dispose();
  }
}
