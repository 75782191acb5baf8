-- A year's cost if each recorded strike recurs at its historical rate: a compound Poisson sum, whose
-- exact quantiles come from a Fourier transform. The bounds are five standard errors or more, a
-- false-alarm rate of 6e-7 each.
CREATE TABLE strikes AS SELECT * FROM 'examples/data/birdstrikes.csv';
CREATE TABLE costs AS FOR EACH s IN (SELECT * FROM strikes WHERE "Cost Total $" > 0)
  WITH times AS Poisson(VALUES (1 / 12.5))
  SELECT times.value * s."Cost Total $" AS cost FROM times;
SELECT SUM(cost) AS total FROM costs
  WITH RESULTDISTRIBUTION MONTECARLO(100000) SUMMARY;
-- row: mean = 3243622 ± 45700, stddev = 2890954 ± 5%, p50 = 2172499 .. 2253892, p99 = 12613688 .. 13319799
