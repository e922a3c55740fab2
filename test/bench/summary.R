# What censkit summary is timed beside: read the file, and make one bare fit a group.
suppressMessages(library(survival))
table <- read.csv(commandArgs(TRUE)[1], colClasses = "character")
table$measured <- !startsWith(table$Result, "<")
table$value <- as.numeric(sub("<", "", table$Result, fixed = TRUE))
fits <- lapply(split(table, list(table$Well, table$Analyte), drop = TRUE), function(group) {
  survreg(Surv(value, measured, type = "left") ~ 1, group, dist = "weibull")
})
