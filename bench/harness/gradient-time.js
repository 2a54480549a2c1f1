/** Processor seconds for one gradient, after as long again to warm up. */
export function gradientSeconds({ logDensityAndGradient }, dimension) {
  const x = new Float64Array(dimension).map((_, k) => 0.5 + 0.4 * Math.sin(1 + 2.4 * k * k));
  const out = new Float64Array(dimension);
  const timed = () => {
    const [start, before] = [performance.now(), process.cpuUsage()];
    let calls = 0;
    for (; performance.now() - start < 300; calls += 200)
      for (let k = 0; k < 200; k++) logDensityAndGradient(x, out);
    return process.cpuUsage(before).user / 1e6 / calls;
  };
  timed();
  return timed();
}
