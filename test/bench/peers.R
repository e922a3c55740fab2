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

report <- function(name, n, batches, calls, work) {
  times <- replicate(batches, {
    samples <- replicate(calls, draw(n), simplify = FALSE)
    system.time(for (sample in samples) work(sample), gcFirst = FALSE)[["elapsed"]]
  })
  cat(name, 1000 * median(times) / calls, "\n")
}

weibull <- function(sample) survreg(Surv(left, right, type = "interval2") ~ 1, sample, dist = "weibull")
report("survreg30", 30, 9, 200, weibull)
report("survreg100000", 100000, 5, 1, weibull)
report("fitdistcens", 30, 7, 30, function(sample) suppressWarnings(fitdistcens(sample, "gamma")))
report("bootdistcens", 30, 3, 1, function(sample) suppressWarnings(bootdistcens(fitdistcens(sample, "weibull"), niter = 999)))
