# Reads a series, and prints fGarch's median time with its estimates.
suppressMessages(library(fGarch))
series <- scan(file("stdin"), quiet = TRUE)
fit <- function() garchFit(~ garch(1, 1), data = series, trace = FALSE)
estimates <- coef(fit())
times <- replicate(11, system.time(fit())[["elapsed"]])
cat(sprintf(
  '{"milliseconds": %f, "alpha": %.8f, "beta": %.8f}',
  1000 * median(times), estimates[["alpha1"]], estimates[["beta1"]]
))
