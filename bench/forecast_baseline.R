# Forecasts each series with R's forecast package, for `bench/run m3`.
# Usage: Rscript forecast_baseline.R train.csv test.csv result.csv
suppressMessages(library(forecast))
files <- commandArgs(trailingOnly = TRUE)
train <- read.csv(files[1])
test <- read.csv(files[2])

methods <- list(
  arima = function(y, h) forecast(auto.arima(y), h = h, level = 95),
  ets = function(y, h) forecast(ets(y), h = h, level = 95),
  theta = function(y, h) thetaf(y, h = h, level = 95))

forecast_series <- function(id) {
  known <- train[train$id == id, ]
  y <- ts(known$y[order(known$t)], frequency = known$period[1])
  h <- sum(test$id == id)
  do.call(rbind, lapply(names(methods), function(method) {
    time <- system.time(f <- methods[[method]](y, h), gcFirst = FALSE)
    # Each row has its share of the processor time.
    data.frame(
      id, method, t = max(known$t) + seq_len(h), forecast = as.numeric(f$mean),
      low = as.numeric(f$lower), high = as.numeric(f$upper),
      seconds = (time[["user.self"]] + time[["sys.self"]]) / h)
  }))
}

results <- parallel::mclapply(unique(train$id), forecast_series, mc.cores = parallel::detectCores())
stopifnot(all(vapply(results, is.data.frame, TRUE)))
write.csv(do.call(rbind, results), files[3], row.names = FALSE)
