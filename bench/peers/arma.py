"""Reads a series, and prints the time of statsmodels' search over the 50 models, with each model's AICC."""
import json
import sys
import time
import warnings

import numpy
from statsmodels.tsa.arima.model import ARIMA

warnings.simplefilter("ignore")
series = numpy.loadtxt(sys.stdin)
orders = [(p, q, trend) for trend in "nc" for p in range(5) for q in range(5)]
start = time.perf_counter()
fits = [ARIMA(series, order=(p, 0, q), trend=trend).fit() for p, q, trend in orders]
milliseconds = 1000 * (time.perf_counter() - start)
models = [
    {"aicc": fit.aicc, "ar": list(fit.arparams) if p else [], "ma": list(fit.maparams) if q else []}
    for fit, (p, q, _) in zip(fits, orders)
]
print(json.dumps({"milliseconds": milliseconds, "models": models}))
