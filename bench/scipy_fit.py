"""Times SciPy's fits for `bench/run fit`: scipy_fit.py FILE FAMILY,FAMILY,...

For each family it prints the seconds of `fit`, those with the log-likelihood and the
Kolmogorov-Smirnov test, and the log-likelihood. A location that Ulam's family lacks is fixed at 0.
"""

import sys
import time

import numpy as np
from scipy import stats

FROM_ZERO = {"floc": 0}
FAMILIES = {
    "Normal": (stats.norm, {}),
    "LogNormal": (stats.lognorm, FROM_ZERO),
    "Gamma": (stats.gamma, FROM_ZERO),
    "Exponential": (stats.expon, FROM_ZERO),
    "Weibull": (stats.weibull_min, FROM_ZERO),
    "Gumbel": (stats.gumbel_r, {}),
    "LogLogistic": (stats.fisk, FROM_ZERO),
    "GeneralizedPareto": (stats.genpareto, FROM_ZERO),
    "GEV": (stats.genextreme, {}),
}


def measure(name, values):
    family, fixed = FAMILIES[name]
    start = time.perf_counter()
    parameters = family.fit(values, **fixed)
    fitted = time.perf_counter()
    log_likelihood = family.logpdf(values, *parameters).sum()
    stats.kstest(values, family.cdf, parameters, method="asymp")
    return f"{fitted - start} {time.perf_counter() - start} {log_likelihood}"


if __name__ == "__main__":
    sample = np.loadtxt(sys.argv[1], skiprows=1)
    print("\t".join(measure(name, sample) for name in sys.argv[2].split(",")))
