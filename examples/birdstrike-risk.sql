-- What might wildlife strikes on aircraft cost next year?
-- Run it from the folder that holds examples/, where it finds its data:
--   ./ulam -f examples/birdstrike-risk.sql --chart total.png    (bin/ulam in the unpacked archive)

-- 10,000 strikes that the FAA recorded in 12.5 years. Costs are in the dollars of their day.
CREATE OR REPLACE TABLE strikes AS
  SELECT "Phase of flight" AS phase, "Cost Total $" AS cost
  FROM 'examples/data/birdstrikes.csv';

-- The model: each recorded strike recurs at its historical rate of once in 12.5 years.
-- It knows of no strike worse than those on record, so it understates the far tail.
CREATE OR REPLACE TABLE next_year AS
  SELECT phase, Poisson(1 / 12.5) * cost AS cost FROM strikes WHERE cost > 0;

SET iterations = 100000;

-- Next year's cost in each phase of flight.
SELECT phase, SUM(cost) AS cost FROM next_year GROUP BY phase;

-- The 1-in-200 year: the cost that it reaches (value at risk), and its average cost (expected shortfall).
SELECT threshold AS value_at_risk, threshold_stderr, mean AS shortfall, stderr
FROM (SELECT SUM(cost) AS total FROM next_year
      WITH RESULTDISTRIBUTION MONTECARLO(1000) DOMAIN total >= QUANTILE(0.995) SUMMARY);

-- The cost of any year. The humps are the years in which one of the few costliest strikes recurs.
SELECT SUM(cost) AS total_cost FROM next_year;
