# Rscript rstan-whole.R PROGRAM DATA: prints the seconds that compiling, and then 4,000 draws, take.
suppressMessages(library(rstan))
arguments <- commandArgs(trailingOnly = TRUE)

# Debian's BH package is empty, and leaves Boost to the system.
boost <- if (dir.exists(system.file("include/boost", package = "BH"))) NULL else "/usr/include"
seconds <- function(work) system.time(work)[["elapsed"]]
compiling <- seconds(model <- stan_model(model_code = readLines(arguments[1]), boost_lib = boost))
drawing <- seconds(suppressWarnings(sampling(
  model, data = jsonlite::fromJSON(arguments[2]), seed = 1, refresh = 0, cores = parallel::detectCores()
)))
cat("\n", jsonlite::toJSON(c(compiling, drawing)))
