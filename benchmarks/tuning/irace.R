# One tuning by irace. Each run is asked for on standard output and answered on standard input.
given <- commandArgs(trailingOnly = TRUE)
answers <- file("stdin", "r")
parameters <- irace::readParameters(text = given[1])

as_json <- function(configuration) {
  values <- sapply(configuration[parameters$names], function(value) {
    if (is.character(value)) dQuote(value, FALSE) else format(value, digits = 15)
  })
  paste0("{", paste0(dQuote(names(values), FALSE), ":", values, collapse = ","), "}")
}

ask <- function(experiment, scenario) {
  cat("run", experiment$instance, experiment$seed, as_json(experiment$configuration), "\n")
  flush(stdout())
  list(cost = as.numeric(readLines(answers, 1)))
}

elites <- irace::irace(irace::defaultScenario(list(
  parameters = parameters,
  instances = strsplit(given[2], " ")[[1]],
  initConfigurations = irace::readConfigurationsFile(text = given[3], parameters = parameters),
  maxExperiments = as.integer(given[4]),
  seed = as.integer(given[5]),
  targetRunner = ask,
  logFile = "",
  quiet = TRUE
)))
cat("winner", as_json(as.list(elites[1, ])), "\n")
