-- How much capital keeps an insurer's chance of ruin within ten years below one in 10,000?
--   ./ulam -f examples/insurance-ruin.sql

-- A step is a month, and amounts are in millions. Ordinary claims average 9 a month.
-- About once in 20 years a catastrophe adds a loss with a heavy tail, of which
-- reinsurance leaves the insurer no more than its retention.
CREATE OR REPLACE PROCESS insurer(capital, premium, retention) AS
  START SELECT capital AS reserve
  STEP WITH claims AS Gamma(mean => 9, sd => 3)
       WITH strikes AS Bernoulli(1 / 240)
       WITH loss AS Pareto(2.5, 10)
       SELECT reserve + premium - claims.value - strikes.value * LEAST(loss.value, retention) AS reserve;

CREATE OR REPLACE TABLE plans AS
  SELECT * FROM (VALUES (60), (100)) c(capital),
                (VALUES ('reinsured', 10.0, 25), ('bare', 10.2, 1e9)) r(cover, premium, retention);

-- More capital does little for the bare insurer: one catastrophe can take any amount.
SELECT cover, capital, probability, ci_low, ci_high, ci_high < 1e-4 AS safe
FROM (PROBABILITY OF reserve < 0 WITHIN 120 STEPS FROM insurer(p.capital, p.premium, p.retention)
      FOR EACH p IN plans OPTION (ERROR = 0.1, PATHS = 'ruins'))
ORDER BY cover, capital;

-- What ruin looks like: when it comes, and the worst month on the way.
SELECT cover, capital, MEDIAN(months) AS months, MEDIAN(worst_month) AS worst_month
FROM (SELECT cover, capital, path, MAX(step) AS months, MIN(change) AS worst_month
      FROM (SELECT *, reserve - LAG(reserve, 1, capital) OVER (PARTITION BY cover, capital, path ORDER BY step) AS change
            FROM ruins)
      GROUP BY cover, capital, path)
GROUP BY cover, capital
ORDER BY cover, capital;
