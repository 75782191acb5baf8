-- What should a reinsurer charge for the layer $2m in excess of $1m of each wildlife strike?
-- Run it from the folder that holds examples/, where it finds its data:
--   ./ulam -f examples/treaty-pricing.sql    (bin/ulam in the unpacked archive)

-- The strikes of 12 whole years that cost over $50,000, in the dollars of their day.
CREATE OR REPLACE TABLE large_losses AS
  SELECT year("Flight Date") AS year, "Cost Total $" AS cost
  FROM 'examples/data/birdstrikes.csv'
  WHERE "Cost Total $" > 50000 AND year("Flight Date") < 2002;

-- Which tails do the losses allow? Several fit about equally well, and theory favours the
-- GeneralizedPareto for the excess over a high threshold.
SELECT rank, family, aic, ks, parameters, stderrs
FROM (FIT cost FROM large_losses
      OPTION (THRESHOLD = 50000, FAMILIES = 'GeneralizedPareto, LogNormal, Weibull, Pareto, Exponential'));

-- A year without a large loss counts too.
CREATE OR REPLACE VIEW yearly_counts AS
  SELECT COUNT(cost) AS losses FROM generate_series(1990, 2001) g(year) LEFT JOIN large_losses USING (year)
  GROUP BY year;

-- Next year's losses. The model follows the table: add a loss to it, and the next query fits again.
-- Each world has its own rate and tail, as far from the estimates as so short a history allows.
CREATE OR REPLACE TABLE next_year AS
  WITH n AS Fitted((SELECT losses FROM yearly_counts), family => 'Poisson')
  WITH loss AS Repeat(n.value)
  SELECT 50000 + Fitted((SELECT cost - 50000 FROM large_losses), family => 'GeneralizedPareto') AS cost
  FROM loss;

-- The treaty pays at most two full limits in a year.
CREATE OR REPLACE TABLE treaty AS
  SELECT LEAST(SUM(LEAST(GREATEST(cost - 1e6, 0), 2e6)), 4e6) AS ceded FROM next_year;

-- The price: the expected loss and 15% of its standard deviation. The burning cost is what the
-- layer would have paid in an average year of the history.
SELECT mean AS expected_loss, stderr, mean + 0.15 * stddev AS premium,
       (SELECT SUM(LEAST(GREATEST(cost - 1e6, 0), 2e6)) / 12 FROM large_losses) AS burning_cost
FROM (SELECT ceded FROM treaty WITH RESULTDISTRIBUTION MONTECARLO(100000) SUMMARY);

-- What it pays once in 5, 10 and 25 years.
SELECT ceded FROM treaty WITH RESULTDISTRIBUTION MONTECARLO(100000) QUANTILES (1 - 1 / 5, 1 - 1 / 10, 1 - 1 / 25);
