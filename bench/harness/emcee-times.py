"""Reads a Gaussian's precision and our chains as JSON. Prints the autocorrelation time of those
chains and of emcee's own, both by emcee's estimator and averaged over the coordinates."""
import json
import sys

import emcee
import numpy as np

given = json.load(sys.stdin)
precision, bend = np.array(given["precision"]), given["bend"]
walkers, d = given["walkers"], len(precision)
ours = np.array(given["draws"]).reshape(walkers, -1, d).swapaxes(0, 1)


def log_density(points):
    x = points.copy()
    x[:, 1] -= bend * x[:, 0] ** 2
    return -0.5 * np.einsum("ij,jk,ik->i", x, precision, x)


np.random.seed(1)
move = emcee.moves.StretchMove() if given["moves"] == "stretch" else emcee.moves.DEMove()
sampler = emcee.EnsembleSampler(walkers, d, log_density, moves=move, vectorize=True)
burn_in = len(ours) // 2
sampler.run_mcmc(np.random.randn(walkers, d), burn_in + len(ours))
times = [
    emcee.autocorr.integrated_time(chain, tol=0).mean()
    for chain in (ours, sampler.get_chain(discard=burn_in))
]
print(json.dumps({"version": emcee.__version__, "ours": times[0], "theirs": times[1]}))
