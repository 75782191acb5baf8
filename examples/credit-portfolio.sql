-- How much could a book of loans lose in a very bad year?
--   ./ulam -f examples/credit-portfolio.sql

-- 300 made-up loans in three grades, each with its yearly probability of default.
CREATE OR REPLACE TABLE grades (grade VARCHAR, pd DOUBLE);
INSERT INTO grades VALUES ('A', 0.001), ('B', 0.008), ('C', 0.04);
CREATE OR REPLACE TABLE loans AS
  SELECT i AS id, SUBSTRING('ABC', 1 + i % 3, 1) AS grade, 50000.0 * (1 + i * 7 % 20) AS exposure
  FROM generate_series(1, 300) g(i);

-- The one-factor Gaussian model: a borrower defaults when its health, which is partly the economy's
-- and partly its own, falls below the level that gives it its probability of default.
CREATE OR REPLACE TABLE economy AS SELECT Normal(0, 1) AS z;
CREATE OR REPLACE TABLE losses AS
  SELECT id, grade, z,
         CASE WHEN SQRT(0.15) * z + SQRT(0.85) * Normal(0, 1) < inverse_cdf(Normal(0, 1), pd)
              THEN 0.45 * exposure ELSE 0 END AS loss
  FROM loans JOIN grades USING (grade), economy;

-- An ordinary year.
SELECT mean, p95, p99 FROM (SELECT SUM(loss) AS total FROM losses WITH RESULTDISTRIBUTION MONTECARLO(10000) SUMMARY);

-- The worst year in 10,000. Every other measure is averaged over the same worlds, so this also tells
-- what each grade adds to the shortfall, and what the economy looks like.
SELECT measure, mean, stderr, threshold AS value_at_risk, threshold_stderr
FROM (SELECT SUM(loss) AS total,
             SUM(loss) FILTER (WHERE grade = 'A') AS from_a,
             SUM(loss) FILTER (WHERE grade = 'B') AS from_b,
             SUM(loss) FILTER (WHERE grade = 'C') AS from_c,
             AVG(z) AS economy
      FROM losses
      WITH RESULTDISTRIBUTION MONTECARLO(500) DOMAIN total >= QUANTILE(0.9999) SUMMARY);

-- The chance that a year's losses exceed a capital of 20 million.
SELECT tail_probability, tail_probability_stderr, mean AS loss_then
FROM (SELECT SUM(loss) AS total FROM losses WITH RESULTDISTRIBUTION MONTECARLO(100) DOMAIN total > 20000000 SUMMARY);
