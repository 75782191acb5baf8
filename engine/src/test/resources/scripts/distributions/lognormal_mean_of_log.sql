-- Spreadsheet tools take a lognormal's own mean and standard deviation first.
SELECT LogNormal(100000, 20000) AS loss;
-- error: meanlog is 100000, so the values are too large for a DOUBLE. It is the mean of their logarithm: for their own, write LogNormal(mean => ..., sd => ...)
SELECT LogNormal(Uniform(1e5, 2e5), 20000) AS loss;
-- error: write LogNormal(mean => ..., sd => ...)
