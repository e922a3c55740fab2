# Prints the median milliseconds of one call of each peer, a line each. A sample is made before its timing starts.
suppressMessages({ library(survival); library(fitdistrplus) })
set.seed(1)
limits <- qweibull(c(0.25, 0.5), 1.5)

draw <- function(n) {
  x <- rweibull(n, 1.5)
  data.frame(
    left = ifelse(x <= limits[1], NA, ifelse(x <= limits[2], limits[1], x)),
    right = ifelse(x <= limits[1], limits[1], ifelse(x <= limits[2], limits[2], x))
  )
}

report <- function(name, n, batches, calls, work, make = draw) {
  times <- replicate(batches, {
    samples <- replicate(calls, make(n), simplify = FALSE)
    system.time(for (sample in samples) work(sample), gcFirst = FALSE)[["elapsed"]]
  })
  cat(name, 1000 * median(times) / calls, "\n")
}

weibull <- function(sample) survreg(Surv(left, right, type = "interval2") ~ 1, sample, dist = "weibull")
report("survreg30", 30, 9, 200, weibull)
report("survreg100000", 100000, 5, 1, weibull)
report("fitdistcens", 30, 7, 30, function(sample) suppressWarnings(fitdistcens(sample, "gamma")))
report("bootdistcens", 30, 3, 1, function(sample) suppressWarnings(bootdistcens(fitdistcens(sample, "weibull"), niter = 999)))

# Three bare fits of each of 1,000 series, of which a tenth is timed.
report("screen", 50, 3, 100, function(sample) {
  for (family in c("weibull", "lognormal", "exponential")) survreg(Surv(left, right, type = "interval2") ~ 1, sample, dist = family)
})

predicted <- function(n) {
  x <- matrix(rnorm(4 * n), n)
  y <- exp(0.5 * x[, 1] - 0.3 * x[, 2] + rnorm(n))
  data.frame(y = pmax(y, 1), measured = y >= 1, x)
}
regress <- function(sample) survreg(Surv(y, measured, type = "left") ~ X1 + X2 + X3 + X4, sample, dist = "lognormal")
report("regress250", 250, 7, 50, regress, predicted)
report("regress100000", 100000, 3, 1, regress, predicted)
