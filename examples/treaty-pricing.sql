-- What should a reinsurer charge for $2m in excess of $1m on each wildlife strike?

-- The treaty pays the part of each loss between $1m and $3m, and at most $4m in a year. It is priced from the
-- strikes of 12 whole years in the FAA's records that cost over $50,000, in the dollars of their day.
CREATE OR REPLACE TABLE large_losses AS
  SELECT year("Flight Date") AS year, "Cost Total $" AS cost
  FROM 'examples/data/birdstrikes.csv'
  WHERE "Cost Total $" > 50000 AND year("Flight Date") < 2002;

-- # How large can a loss be?
-- Several families fit about equally well: those whose AIC is within 2 of the best cannot be told apart. The price
-- uses the generalised Pareto, which theory favours for the excess over a high threshold.
SELECT rank, family, ROUND(aic - MIN(aic) OVER (), 1) AS "AIC above the best", ks AS "Largest gap from the data"
FROM (FIT cost FROM large_losses
      OPTION (THRESHOLD = 50000, FAMILIES = 'GeneralizedPareto, LogNormal, Weibull, Pareto, Exponential'))
ORDER BY rank;

-- # How many are there?
-- The large losses of each year. The price takes their number to be Poisson, at one rate for all years.
CREATE OR REPLACE VIEW yearly_counts AS
  SELECT year, COUNT(cost) AS losses
  FROM generate_series(1990, 2001) g(year) LEFT JOIN large_losses USING (year) -- A year without one counts too.
  GROUP BY year;

SELECT year, losses AS "Losses over $50,000" FROM yearly_counts ORDER BY year;

-- # The price
-- Each simulated year has its own rate and its own tail, as far from the estimates as so short a history allows.
-- The premium is the expected loss and 15% of its standard deviation. The burning cost is what the layer would have
-- paid in an average year of the history.
CREATE OR REPLACE TABLE next_year AS
  -- The model follows the table: add a loss to it, and the next query fits again.
  WITH n AS Fitted((SELECT losses FROM yearly_counts), family => 'Poisson')
  WITH loss AS Repeat(n.value)
  SELECT 50000 + Fitted((SELECT cost - 50000 FROM large_losses), family => 'GeneralizedPareto') AS cost
  FROM loss;

CREATE OR REPLACE TABLE treaty AS
  SELECT LEAST(SUM(LEAST(GREATEST(cost - 1e6, 0), 2e6)), 4e6) AS ceded FROM next_year;

-- chart: none
SELECT ROUND(mean + 0.15 * stddev, -3) AS "Premium ($)", mean AS "Expected loss ($)", stderr AS "Standard error",
       (SELECT ROUND(SUM(LEAST(GREATEST(cost - 1e6, 0), 2e6)) / 12, -3) FROM large_losses) AS "Burning cost ($)"
FROM (SELECT ceded FROM treaty WITH RESULTDISTRIBUTION MONTECARLO(100000) SUMMARY);

-- # What the treaty pays in a bad year
-- In about half of all years it pays nothing. The steps in the curve are one and two full limits.
SELECT ROUND(1 / (1 - level)) AS "Once in so many years", ROUND(value, -4) AS "It pays at least ($)"
FROM (SELECT ceded AS "Paid in the year ($)" FROM treaty
      WITH RESULTDISTRIBUTION MONTECARLO(100000) QUANTILES (1 - 1 / 5, 1 - 1 / 10, 1 - 1 / 25));
