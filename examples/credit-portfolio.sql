-- How much could a book of loans lose in a very bad year?

-- The book is made up: 300 loans in three grades, each grade with its yearly probability of default.
-- A default loses 45% of the loan.
CREATE OR REPLACE TABLE grades (grade VARCHAR, pd DOUBLE);
INSERT INTO grades VALUES ('A', 0.001), ('B', 0.008), ('C', 0.04);
CREATE OR REPLACE TABLE loans AS
  SELECT i AS id, SUBSTRING('ABC', 1 + i % 3, 1) AS grade, 50000.0 * (1 + i * 7 % 20) AS exposure
  FROM generate_series(1, 300) g(i);

SELECT grade AS "Grade", COUNT(*) AS "Loans", ROUND(SUM(exposure)) AS "Exposure", 100 * pd AS "Defaults in a year (%)"
FROM loans JOIN grades USING (grade) GROUP BY grade, pd ORDER BY grade;

-- Defaults come together in a recession. In the one-factor Gaussian model used here, a borrower's health is partly
-- the economy's (15% of its variance) and partly its own. The borrower defaults when that health falls too low.
CREATE OR REPLACE TABLE economy AS SELECT Normal(0, 1) AS z;
CREATE OR REPLACE TABLE losses AS
  SELECT id, grade, z,
         CASE WHEN SQRT(0.15) * z + SQRT(0.85) * Normal(0, 1) < inverse_cdf(Normal(0, 1), pd)
              THEN 0.45 * exposure ELSE 0 END AS loss
  FROM loans JOIN grades USING (grade), economy;

-- # An ordinary year
-- The expected loss is a cost of doing business, and belongs in the price of the loans.
SELECT mean AS "Expected loss", stderr AS "Standard error", p95 AS "1 year in 20", p99 AS "1 year in 100"
FROM (SELECT SUM(loss) AS "Loss" FROM losses WITH RESULTDISTRIBUTION MONTECARLO(10000) SUMMARY);

-- # The worst year in 10,000
-- The curve starts at the value at risk. The table averages over the years beyond it: the whole loss, which is the
-- expected shortfall, what each grade adds to it, and how far the economy has fallen.
SELECT measure, mean AS "Average in those years", stderr AS "Standard error"
FROM (SELECT SUM(loss) AS "Loss",
             SUM(loss) FILTER (WHERE grade = 'A') AS "from grade A",
             SUM(loss) FILTER (WHERE grade = 'B') AS "from grade B",
             SUM(loss) FILTER (WHERE grade = 'C') AS "from grade C",
             AVG(z) AS "Economy, in standard deviations"
      FROM losses
      WITH RESULTDISTRIBUTION MONTECARLO(500) DOMAIN "Loss" >= QUANTILE(0.9999) SUMMARY)
ORDER BY mean DESC;

-- # Is a capital of 20 million enough?
-- The chance that a year's losses exceed it, and their average when they do.
-- chart: none
SELECT 1e6 * tail_probability AS "Years in a million", 1e6 * tail_probability_stderr AS "Its standard error",
       mean AS "Average loss then", stderr AS "Standard error"
FROM (SELECT SUM(loss) AS total FROM losses WITH RESULTDISTRIBUTION MONTECARLO(100) DOMAIN total > 20000000 SUMMARY);
