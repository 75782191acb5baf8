-- Choosing a retention
--
-- An insurer expects 300 claims a year. A reinsurer offers to pay whatever part of a claim lies above
-- a retention, for 1.5 times what it expects to pay. A low retention is safe and dear, and a high one
-- is cheap and risky. The insurer must hold capital against a bad year, and that costs 10% a year.
-- Which retention costs least in all? Amounts are in thousands, and the figures are made up.

CREATE PARAMETER retention = 250.0;
CREATE PARAMETER loading = 1.5;

-- Most claims are near 20, but one in a hundred is above 650.
CREATE TABLE claims AS
  WITH number AS Poisson(300), claim AS Repeat(number.value)
  SELECT LogNormal(3, 1.5) AS amount FROM claim;

-- The price follows from the expected part of a lognormal claim above the retention.
CREATE VIEW cover AS
  SELECT $loading * 300 * (EXP(3 + 1.5 * 1.5 / 2) * cdf(Normal(0, 1), (3 + 1.5 * 1.5 - LN($retention)) / 1.5)
                           - $retention * cdf(Normal(0, 1), (3 - LN($retention)) / 1.5)) AS premium;

CREATE TABLE year AS
  SELECT SUM(LEAST(amount, $retention)) + (SELECT premium FROM cover) AS cost FROM claims;

-- # Five retentions
-- They meet the same 10,000 years of claims. The higher the retention, the lower the cost of a usual year, and the wider its spread.
-- chart: cdf
SELECT retention, mean AS "Average cost", stderr AS "Standard error", p99 AS "1 year in 100"
FROM (SELECT cost AS "Cost of the year" FROM year
      WITH RESULTDISTRIBUTION MONTECARLO(10000) SCENARIOS ($retention IN (250, 500, 1000, 2000, 4000)) SUMMARY);

-- Year by year against today's 250: the change in the average cost, and how often the year is dearer.
SELECT retention, difference AS "Change in cost", ci_low, ci_high, ROUND(100 * p_above) AS "Dearer years (%)"
FROM (SELECT cost FROM year
      WITH RESULTDISTRIBUTION MONTECARLO(10000) SCENARIOS ($retention IN (250, 500, 1000, 2000, 4000)) COMPARE retention = 250);

-- # The best retention
-- The capital is what the worst year in a hundred costs on average, beyond a usual one. This is the
-- retention at which the year's cost and that of the capital are least together.
SELECT ROUND(retention, -1) AS "Retention", objective AS "Cost with capital", stderr AS "Standard error"
FROM (MINIMIZE AVG(cost) + 0.1 * (shortfall(cost, 0.99) - AVG(cost)) FROM year
      OVER $retention BETWEEN 100 AND 20000 OPTION (ITERATIONS = 5000));

-- The board may also set a limit: a cost above 26,000 in no more than one year in a hundred.
SELECT ROUND(retention, -1) AS "Retention", objective AS "Average cost", stderr AS "Standard error"
FROM (MINIMIZE AVG(cost) FROM year OVER $retention BETWEEN 100 AND 20000
      SUBJECT TO AVG(cost > 26000) <= 0.01 OPTION (ITERATIONS = 5000));
