-- What might wildlife strikes on aircraft cost next year?

-- This study rests on 10,000 strikes that the FAA recorded in 12.5 years, with costs in the dollars of their day.
-- It supposes that each of them recurs at its historical rate, once in 12.5 years, and simulates 100,000 years.
-- The model knows of no strike worse than those on record, so it understates the far tail.
CREATE OR REPLACE TABLE strikes AS
  SELECT "Phase of flight" AS phase, "Cost Total $" AS cost
  FROM 'examples/data/birdstrikes.csv';

CREATE OR REPLACE TABLE next_year AS
  SELECT phase, Poisson(1 / 12.5) * cost AS cost FROM strikes WHERE cost > 0;

SET iterations = 100000;

-- # Where the cost arises
-- The average cost of a year in each phase of flight, and the cost that one year in 100 exceeds.
SELECT phase AS "Phase of flight", mean AS "Average cost ($)", stderr AS "Standard error", p99 AS "1 year in 100 ($)"
FROM (SELECT phase, SUM(cost) AS cost FROM next_year GROUP BY phase WITH RESULTDISTRIBUTION SUMMARY)
ORDER BY mean DESC;

-- # The 1-in-200 year
-- Capital is usually held against the worst year in 200. The value at risk is the cost at which such years begin,
-- and the expected shortfall is their average cost. The curve shows how the chance falls beyond that point.
SELECT threshold AS "Value at risk ($)", threshold_stderr AS "Its standard error",
       mean AS "Expected shortfall ($)", stderr AS "Standard error"
FROM (SELECT SUM(cost) AS "Cost of the year ($)" FROM next_year
      WITH RESULTDISTRIBUTION MONTECARLO(1000) DOMAIN "Cost of the year ($)" >= QUANTILE(0.995) SUMMARY);

-- # The cost of any year
-- Most years cost less than the average. The humps are the years in which one of the few costliest strikes recurs.
SELECT SUM(cost) AS "Cost of the year ($)" FROM next_year;
