-- What might wildlife strikes on aircraft cost next year?
-- Run it from the project's root:  ./ulam -f examples/birdstrike-risk.sql

-- 10,000 strikes that the FAA recorded in 12.5 years. Costs are in the dollars of their day.
CREATE OR REPLACE TABLE strikes AS
  SELECT "Phase of flight" AS phase, "Cost Total $" AS cost
  FROM 'examples/data/birdstrikes.csv';

-- The model: each recorded strike recurs at its historical rate of once in 12.5 years.
-- It knows of no strike worse than those on record, so it understates the far tail.
CREATE OR REPLACE TABLE next_year AS
  FOR EACH s IN (SELECT * FROM strikes WHERE cost > 0)
  WITH times AS Poisson(1 / 12.5)
  SELECT s.phase, times.value * s.cost AS cost FROM times;

-- Next year's total, with the Monte Carlo error of its mean.
SELECT measure, mean, ci_low, ci_high, stddev, p05, p50, p95, p99
FROM (SELECT SUM(cost) AS total FROM next_year WITH RESULTDISTRIBUTION MONTECARLO(100000) SUMMARY);

-- Its distribution. The humps are the years in which one of the few costliest strikes recurs.
SELECT ROUND(low, 1) AS from_million, ROUND(high, 1) AS to_million, frac,
       RPAD('', CAST(frac * 150 AS INTEGER), '#') AS chart
FROM (SELECT SUM(cost) / 1e6 AS total FROM next_year
      WITH RESULTDISTRIBUTION MONTECARLO(100000) HISTOGRAM total (20));

-- By phase of flight.
SELECT phase, mean, ci_low, ci_high, p50, p95, p99
FROM (SELECT phase, SUM(cost) AS total FROM next_year GROUP BY phase
      WITH RESULTDISTRIBUTION MONTECARLO(100000) SUMMARY)
ORDER BY mean DESC;
