# Rscript rstan.R PROGRAM FOLDER: reads FOLDER/input.json, and writes RStan's answers beside it.
suppressMessages(library(rstan))
arguments <- commandArgs(trailingOnly = TRUE)
within <- function(name) file.path(arguments[2], name)
input <- jsonlite::fromJSON(within("input.json"))

# Debian's BH package is empty, and leaves Boost to the system.
boost <- if (dir.exists(system.file("include/boost", package = "BH"))) NULL else "/usr/include"
if (!file.exists(within("model.rds"))) saveRDS(stan_model(arguments[1], boost_lib = boost), within("model.rds"))
fit <- sampling(
  readRDS(within("model.rds")), data = input$data, chains = 1, iter = 60, seed = 1, refresh = 0,
  control = list(max_treedepth = 6)
)
steps <- sum(get_sampler_params(fit)[[1]][, "n_leapfrog__"])
answers <- apply(input$points, 1, function(point) {
  gradient <- grad_log_prob(fit, point)
  c(attr(gradient, "log_prob"), gradient)
})
output <- list(
  version = as.character(packageVersion("rstan")),
  secondsPerStep = sum(get_elapsed_time(fit)) / steps,
  answers = t(answers)
)
jsonlite::write_json(output, within("output.json"), digits = I(17), auto_unbox = TRUE)
