# Writes r-values.json: samples of our own, with what R makes of them. Run from the project's root:
#   Rscript test/reference/generate.R      (Debian: r-cran-survival r-cran-fitdistrplus r-cran-jsonlite)
suppressMessages({ library(survival); library(fitdistrplus); library(jsonlite) })
set.seed(20)

censor <- function(x, lod, loq = lod, ceiling = Inf) {
  x <- signif(x, 4)
  data.frame(
    left = ifelse(x <= lod, NA, ifelse(x <= loq, lod, pmin(x, ceiling))),
    right = ifelse(x <= lod, lod, ifelse(x <= loq, loq, ifelse(x > ceiling, NA, x)))
  )
}

notation <- function(d) {
  Map(function(left, right) {
    if (is.na(left)) paste0("<", right)
    else if (is.na(right)) paste0(">", left)
    else if (left < right) sprintf("[%s-%s]", left, right)
    else left
  }, d$left, d$right)
}

samples <- list(
  complete = censor(rgamma(15, 3), 0),
  "one limit" = censor(rlnorm(25, 1, 0.8), 2.5),
  "two limits" = censor(rweibull(40, 1.3, 4), 1, 3),
  "varying limits" = censor(rlnorm(35, 0.5, 1), sample(c(0.5, 1, 3), 35, TRUE)),
  "both ends" = censor(rweibull(45, 0.9, 5), sample(c(0.6, 2), 45, TRUE), ceiling = 11)
)

by_survreg <- function(d, dist) {
  m <- survreg(Surv(left, right, type = "interval2") ~ 1, d, dist = dist, control = survreg.control(rel.tolerance = 1e-13))
  mu <- unname(coef(m))
  se <- unname(sqrt(diag(vcov(m))))
  estimate <- switch(dist, weibull = c(exp(mu), 1 / m$scale), exponential = exp(mu), c(mu, m$scale))
  error <- if (dist %in% c("weibull", "exponential")) estimate * se else c(se[1], m$scale * se[2])
  list(estimate = I(estimate), error = I(error), loglik = m$loglik[2])
}

dgenexp <- function(x, rate, shape) shape * rate * exp(-rate * x) * (-expm1(-rate * x))^(shape - 1)
pgenexp <- function(q, rate, shape) (-expm1(-rate * q))^shape

by_fitdistcens <- function(d, dist, start) {
  m <- suppressWarnings(fitdistcens(d, dist, start = start, control = list(reltol = 1e-15, maxit = 5000)))
  list(estimate = I(unname(m$estimate)), error = I(unname(m$sd)), loglik = m$loglik)
}

fits <- lapply(samples, function(d) list(
  values = notation(d),
  CENSWEIBULL.FIT = by_survreg(d, "weibull"),
  CENSEXPON.FIT = by_survreg(d, "exponential"),
  CENSLOGNORM.FIT = by_survreg(d, "lognormal"),
  CENSNORM.FIT = by_survreg(d, "gaussian"),
  CENSGAMMA.FIT = by_fitdistcens(d, "gamma", list(scale = 2, shape = 1)),
  CENSGENEXP.FIT = by_fitdistcens(d, "genexp", list(rate = 0.5, shape = 1))
))

# Nondetects become right-censored times when the axis is turned round.
flipped <- function(d) Surv(100 - d$right, !is.na(d$left))
varying <- samples[["varying limits"]]
groups <- rep(c("A", "B", "C"), length.out = nrow(varying))
curve <- survfit(flipped(varying) ~ 1)
events <- curve$n.event > 0

complete <- samples$complete$left
kendall <- cor.test(complete, rep(1:5, 3), method = "kendall", exact = FALSE, continuity = TRUE)

gamma_grid <- expand.grid(shape = c(0.01, 0.5, 1, 3, 29, 31, 499, 1500, 1e7), z = c(-30, -3, -0.1, 0, 0.4, 3, 40))
gamma_grid$u <- with(gamma_grid, ifelse(z > 0, log1p(abs(z) / sqrt(shape)), z / sqrt(shape)))
gamma_grid$lower <- with(gamma_grid, pgamma(shape * exp(u), shape, log.p = TRUE))
gamma_grid$upper <- with(gamma_grid, pgamma(shape * exp(u), shape, log.p = TRUE, lower.tail = FALSE))
t_grid <- expand.grid(p = c(0.6, 0.95, 0.9995), df = c(1, 2, 7, 100, 1e9))
t_grid$t <- qt(t_grid$p, t_grid$df)
z <- c(-500, -31, -29, -5, 0, 6)

write_json(list(
  versions = c(R.version.string, paste("survival", packageVersion("survival")), paste("fitdistrplus", packageVersion("fitdistrplus"))),
  fits = fits,
  peto = list(groups = groups, statistic = survdiff(flipped(varying) ~ groups, rho = 1)$chisq),
  kaplanMeier = list(x = rev(100 - curve$time[events]), below = rev(curve$surv[events])),
  kendall = list(p = kendall$p.value),
  gamma = gamma_grid[c("shape", "u", "lower", "upper")],
  student = t_grid,
  normal = data.frame(z = z, logCdf = pnorm(z, log.p = TRUE))
), "test/reference/r-values.json", auto_unbox = TRUE, digits = I(17))
