# Rscript rstan-nuts.R PROGRAM FOLDER: reads data and our draws from FOLDER/input.json, and prints
# the least bulk ESS of those draws, and RStan's own for each gradient after its warm-up.
suppressMessages(library(rstan))
arguments <- commandArgs(trailingOnly = TRUE)
within <- function(name) file.path(arguments[2], name)
input <- jsonlite::fromJSON(within("input.json"))

# Debian's BH package is empty, and leaves Boost to the system.
boost <- if (dir.exists(system.file("include/boost", package = "BH"))) NULL else "/usr/include"
if (!file.exists(within("model.rds"))) saveRDS(stan_model(arguments[1], boost_lib = boost), within("model.rds"))
model <- readRDS(within("model.rds"))
K <- input$data$K
least <- function(draws) min(apply(draws[, , 1:K], 3, ess_bulk))

theirs <- sapply(c("diag_e", "dense_e"), function(metric) {
  fit <- suppressWarnings(sampling(
    model, data = input$data, chains = input$chains, iter = 3000, warmup = 1000, seed = 1,
    refresh = 0, control = list(metric = metric)
  ))
  steps <- sum(sapply(get_sampler_params(fit, inc_warmup = FALSE), function(chain) sum(chain[, "n_leapfrog__"])))
  least(as.array(fit)) / steps
})
ours <- aperm(array(input$draws, c(K, length(input$draws) / K / input$chains, input$chains)), c(2, 3, 1))
output <- list(version = as.character(packageVersion("rstan")), ess = least(ours), diagonal = theirs[[1]], dense = theirs[[2]])
jsonlite::write_json(output, within("output.json"), digits = I(6), auto_unbox = TRUE)
