-- How much capital keeps an insurer's chance of ruin within ten years below one in 10,000?

-- The insurer is made up, and amounts are in millions. Ordinary claims average 9 a month.
-- About once in 20 years a catastrophe adds a loss with a heavy tail. Ruin is a reserve below zero at the end of a month.
CREATE OR REPLACE PROCESS insurer(capital, premium, retention) AS
  START SELECT capital AS reserve
  STEP WITH claims AS Gamma(mean => 9, sd => 3)
       WITH strikes AS Bernoulli(1 / 240)
       WITH loss AS Pareto(2.5, 10)
       SELECT reserve + premium - claims.value - strikes.value * LEAST(loss.value, retention) AS reserve;

-- Four plans are compared: a capital of 60 or 100, each with and without reinsurance.
-- - The bare insurer keeps a premium of 10.2 a month, and pays every catastrophe in full.
-- - The reinsured one gives up 0.2 of that, and pays no more than 25 for a catastrophe.
CREATE OR REPLACE TABLE plans AS
  SELECT * FROM (VALUES (60), (100)) c(capital),
                (VALUES ('reinsured', 10.0, 25), ('bare', 10.2, 1e9)) r(cover, premium, retention);

-- # The chance of ruin
-- More capital does little for the bare insurer, as one catastrophe can take any amount.
-- A plan meets the target only if the whole of its interval does.
SELECT cover, capital, probability AS "Chance of ruin", ci_low, ci_high, IF(ci_high < 1e-4, 'yes', 'no') AS "Meets the target"
FROM (PROBABILITY OF reserve < 0 WITHIN 120 STEPS FROM insurer(p.capital, p.premium, p.retention)
      FOR EACH p IN plans OPTION (ERROR = 0.1, PATHS = 'ruins'))
ORDER BY cover, capital;

-- # What ruin looks like
-- The bare insurer is ruined at one blow. The reinsured one takes a run of bad months, which leaves time to act.
-- These are the medians of ten simulated ruins under each plan.
SELECT cover, capital, MEDIAN(months) AS "Months until ruin", ROUND(-MEDIAN(worst_month)) AS "Loss in the worst month"
FROM (SELECT cover, capital, path, MAX(step) AS months, MIN(change) AS worst_month
      FROM (SELECT *, reserve - LAG(reserve, 1, capital) OVER (PARTITION BY cover, capital, path ORDER BY step) AS change
            FROM ruins)
      GROUP BY cover, capital, path)
GROUP BY cover, capital
ORDER BY cover, capital;

-- # The reserve in ordinary times
-- The course of the reserve for the reinsured insurer with a capital of 100.  Profits build it up by about 11 a year.
WITH course AS insurer(100, 10.0, 25) STEPS 120
SELECT CAST(step / 12 AS INTEGER) AS year, reserve AS "Reserve" FROM course WHERE step % 12 = 0;
