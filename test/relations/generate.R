# Writes r-values.json: Rscript test/relations/generate.R, from the project's root. Needs only the survival package.
library(survival)
set.seed(15)

json <- function(x) {
  if (is.list(x) && !is.null(names(x))) return(paste0("{", paste0('"', names(x), '":', sapply(x, json), collapse = ","), "}"))
  if (is.list(x)) return(paste0("[", paste(sapply(x, json), collapse = ","), "]"))
  text <- if (is.character(x)) paste0('"', x, '"') else sprintf("%.12g", x)
  if (length(x) == 1) text else paste0("[", paste(text, collapse = ","), "]")
}

# Below `lod` a nondetect, up to `loq` a band, and above `top` a ">" result.
censor <- function(y, lod, loq = lod, top = Inf) {
  y <- signif(y, 3)
  lower <- ifelse(y < lod, NA, ifelse(y < loq, lod, pmin(y, top)))
  upper <- ifelse(y < lod, lod, ifelse(y < loq, loq, ifelse(y > top, NA, y)))
  cell <- ifelse(is.na(lower), paste0("<", upper), ifelse(is.na(upper), paste0(">", lower),
    ifelse(lower < upper, paste0("[", lower, "-", upper, "]"), lower)))
  data.frame(lower, upper, cell)
}

regression <- function(n, ...) {
  x <- data.frame(Depth = round(runif(n, 0, 60), 1), Year = sample(2005:2024, n, TRUE), Soil = sample(c("clay", "loam", "sand"), n, TRUE))
  y <- censor(exp(1.5 - 0.02 * x$Depth + 0.04 * (x$Year - 2015) + 0.7 * (x$Soil == "sand") + rnorm(n, 0, 0.8)), ...)
  data <- cbind(x, y)
  at <- data.frame(Depth = 20, Year = 2020, Soil = "sand")
  fits <- sapply(c("lognormal", "weibull", "exponential", "normal"), simplify = FALSE, function(family) {
    fit <- function(terms) survreg(reformulate(terms, quote(Surv(lower, upper, type = "interval2"))), data,
      dist = if (family == "normal") "gaussian" else family, control = survreg.control(100, 1e-13))
    full <- fit(names(x))
    ratio <- function(terms) 2 * (full$loglik[2] - fit(terms)$loglik[2])
    # Depth's coefficient held two standard errors up: a point of its profile.
    held <- coef(full)[["Depth"]] + 2 * sqrt(vcov(full)["Depth", "Depth"])
    data$shift <- held * data$Depth
    list(estimates = coef(full), errors = sqrt(diag(vcov(full)))[1:5], scale = full$scale, logLikelihood = full$loglik[2],
      aic = AIC(full), overall = ratio("1"), tests = sapply(names(x), function(name) ratio(setdiff(names(x), name))),
      held = held, heldRatio = ratio(c("Year", "Soil", "offset(shift)")),
      quantiles = predict(full, at, type = "quantile", p = c(0.5, 0.95)))
  })
  case <- list(values = y$cell, predictors = as.list(x), fits = fits)
  if (anyNA(y) || any(y$lower < y$upper)) return(case)
  ols <- lm(log(lower) ~ Depth + Year + Soil, data)
  c(case, list(leastSquares = list(lower = confint(ols)[, 1], upper = confint(ols)[, 2], p = coef(summary(ols))[, 4],
    tests = drop1(ols, test = "F")[-1, "Pr(>F)"], scale = sqrt(deviance(ols) / qchisq(c(0.975, 0.025), ols$df.residual)),
    median = exp(predict(ols, at, interval = "confidence")[2:3]))))
}

# The bivariate lognormal by direct integration and a general optimiser.
correlation <- function(n, rho, ...) {
  z <- rnorm(n)
  x <- censor(exp(1 + z), ...)
  y <- censor(exp(0.8 + 1.3 * (rho * z + sqrt(1 - rho^2) * rnorm(n))), ...)
  ends <- function(v, mean, sd) (cbind(ifelse(is.na(v$lower), -Inf, log(v$lower)), ifelse(is.na(v$upper), Inf, log(v$upper))) - mean) / sd
  logLikelihood <- function(p, rho) {
    u <- ends(x, p[1], exp(p[2]))
    v <- ends(y, p[3], exp(p[4]))
    s <- sqrt(1 - rho^2)
    slice <- function(at, side) dnorm(at) * (pnorm(side[2], rho * at, s) - pnorm(side[1], rho * at, s))
    sum(sapply(1:n, function(i) {
      a <- u[i, ]
      b <- v[i, ]
      if (a[1] == a[2] && b[1] == b[2]) return(dnorm(a[1], log = TRUE) + dnorm(b[1], rho * a[1], s, log = TRUE) - p[2] - p[4])
      if (a[1] == a[2]) return(log(slice(a[1], b)) - p[2])
      if (b[1] == b[2]) return(log(slice(b[1], a)) - p[4])
      log(integrate(slice, a[1], a[2], side = b, rel.tol = 1e-10)$value)
    }))
  }
  profile <- function(rho) -nlminb(c(1, 0, 0.8, 0.3), function(p) -logLikelihood(p, rho))$objective
  top <- optimize(profile, c(-0.95, 0.95), maximum = TRUE, tol = 1e-7)
  limit <- function(end) uniroot(function(rho) 2 * (top$objective - profile(rho)) - qchisq(0.95, 1), sort(c(top$maximum, end)), tol = 1e-8)$root
  list(first = x$cell, second = y$cell, rho = top$maximum, lower = limit(-0.96), upper = limit(0.96),
    p = pchisq(2 * (top$objective - profile(0)), 1, lower.tail = FALSE))
}

complete <- function(n) {
  x <- round(rlnorm(n, 1), 0) + 1
  y <- round(x * rlnorm(n, 0.3, 0.6), 0) + 1
  list(first = x, second = y, kendallP = cor.test(x, y, method = "kendall", exact = FALSE, continuity = TRUE)$p.value,
    signP = binom.test(sum(x > y), sum(x != y))$p.value)
}

writeLines(json(list(
  made = paste(R.version.string, "survival", packageVersion("survival")),
  regressions = list("one limit" = regression(40, 3), "bands and >" = regression(50, 1.5, 3, 9),
    "a limit in each row" = regression(30, rep(c(1, 2, 5), 10)), "nothing censored" = regression(15, 0)),
  correlations = list("one limit" = correlation(25, 0.6, 2.5), "bands and >" = correlation(25, -0.5, 1, 2.5, 8)),
  complete = complete(30)
)), "test/relations/r-values.json")
