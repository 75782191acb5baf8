-- The tables that the MCDB paper adds to TPC-H. `bench/run generate` runs this after loading the others.
-- Made-up figures are drawn once and stored: one world of a random query is an ordinary table.

-- Q8: 1,000 Asian call options that expire in a year. The paper gives no prices, rates or volatilities.
CREATE OR REPLACE TABLE options AS
  SELECT option_id, initial_price, rate, volatility, initial_price * moneyness AS strike, 20000 AS steps, 1.0 AS years
  FROM (SELECT option_id, Uniform(20, 200) AS initial_price, Uniform(0.01, 0.05) AS rate,
               Uniform(0.1, 0.5) AS volatility, Uniform(0.8, 1.2) AS moneyness
        FROM generate_series(1, 1000) g(option_id)
        WITH RESULTDISTRIBUTION MONTECARLO(1) WORLDS);

-- Q8: 10,000 investors, each with up to 100 options of up to five types.
CREATE OR REPLACE TABLE holdings AS
  SELECT investor_id, option_id, SUM(quantity) AS quantity
  FROM (SELECT investor_id, DiscreteUniform(1, 1000) AS option_id, DiscreteUniform(1, 20) AS quantity
        FROM generate_series(1, 10000) i(investor_id), generate_series(0, 4) p(purchase)
        WHERE purchase <= investor_id % 5
        WITH RESULTDISTRIBUTION MONTECARLO(1) WORLDS)
  GROUP BY investor_id, option_id;

-- Q9: where each customer lives. Normal around (5, 5) with variances 1 and correlation 0.4, kept within [0, 10].
CREATE OR REPLACE TABLE customer_locations AS
  SELECT c_custkey AS custkey,
         least(greatest(5 + east, 0), 10) AS x,
         least(greatest(5 + 0.4 * east + sqrt(1 - 0.4 * 0.4) * north, 0), 10) AS y
  FROM (SELECT c_custkey, Normal(0, 1) AS east, Normal(0, 1) AS north FROM customer
        WITH RESULTDISTRIBUTION MONTECARLO(1) WORLDS);

-- Q9: the advertising budget of each region. The paper gives no regions; these are 100 unit squares.
CREATE OR REPLACE TABLE campaign_regions AS
  SELECT xmin, xmin + 1 AS xmax, ymin, ymin + 1 AS ymax, budget
  FROM (SELECT xmin, ymin, Uniform(0, 20) AS budget
        FROM generate_series(0, 9) x(xmin), generate_series(0, 9) y(ymin)
        WITH RESULTDISTRIBUTION MONTECARLO(1) WORLDS);

-- Q10: what a recorded customer key may really have been. With the keys sorted as text, it is the key itself or one
-- of the next ten, each half as likely as the one before. The last keys are followed by the first.
CREATE OR REPLACE TABLE error_custkey AS
  WITH sorted AS (
    SELECT c_custkey, row_number() OVER (ORDER BY CAST(c_custkey AS VARCHAR)) - 1 AS place, COUNT(*) OVER () AS places
    FROM customer)
  SELECT recorded.c_custkey AS old_custkey, actual.c_custkey AS custkey,
         power(0.5, distance + 1) / (1 - power(0.5, 11)) AS probability
  FROM sorted recorded
  CROSS JOIN generate_series(0, 10) g(distance)
  JOIN sorted actual ON actual.place = (recorded.place + distance) % recorded.places;
