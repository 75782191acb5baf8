-- Q5. By how much will each product's demand exceed its supply? That happens about once in 20 years.

-- The 5,000 products are made up. Demand is a random count, and supply is usually far larger but can fail almost entirely.
CREATE OR REPLACE TABLE product AS
  SELECT i AS id, 5 + i % 100 / 10 AS usual_demand, 150e0 + i % 101 AS usual_supply FROM generate_series(1, 5000) g(i);

CREATE OR REPLACE TABLE market AS
  SELECT id, Poisson(usual_demand) AS demand, Exponential(mean => usual_supply) AS supply FROM product;

-- Each product's expected shortage in units, which is exact. Years without one count as 0.
SELECT id, expected_sum(demand - supply) AS short FROM market WHERE demand > supply GROUP BY id;
