-- Parameters at which textbook samplers underflow or never finish.
-- A bound on a mean or a share is five standard errors, a false-alarm rate of 6e-7. One on a
-- standard deviation is wider than that.
SELECT Beta(0.0002, 0.0006) AS x
  WITH RESULTDISTRIBUTION MONTECARLO(200000) SUMMARY;
-- row: mean = 0.25 ± 0.00484, stddev = 0.43284 ± 5%
SELECT NegativeBinomial(2500, 0.5) AS x
  WITH RESULTDISTRIBUTION MONTECARLO(200000) SUMMARY;
-- row: mean = 2500 ± 0.791, stddev = 70.7107 ± 5%
SELECT Normal(0, 1, at_least => 40) AS x
  WITH RESULTDISTRIBUTION MONTECARLO(200000) SUMMARY;
-- row: mean = 40.024969 ± 0.000279, stddev = 0.0249533 ± 5%
