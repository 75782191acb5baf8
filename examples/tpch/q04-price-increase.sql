-- Q4. How would the profit of 1995 have changed with prices 5% higher?

CREATE OR REPLACE VIEW sales AS
  SELECT l_partkey AS partkey, l_suppkey AS suppkey, o_orderdate AS ordered, l_quantity AS quantity,
         l_extendedprice * (1 - l_discount) / l_quantity AS price
  FROM orders JOIN lineitem ON l_orderkey = o_orderkey;

-- Demand falls in a straight line, from D0 when a part is free to nothing at the price P0. Both have gamma priors,
-- scaled so that the most likely line passes through the part's average price and quantity.
CREATE OR REPLACE VIEW demand_priors AS
  SELECT partkey, 2 AS p0_shape, 4 / 3 * AVG(price) AS p0_scale, 2 AS d0_shape, 4 * AVG(quantity) AS d0_scale
  FROM sales
  GROUP BY partkey;

-- Each sale is one point on its customer's line. The new quantity is drawn from the posterior, given that point.
CREATE OR REPLACE TABLE repriced_sales AS
  FOR EACH sale IN (SELECT * FROM sales WHERE year(ordered) = 1995)
  WITH demand AS BayesianDemand(
    (SELECT p0_shape, p0_scale, d0_shape, d0_scale FROM demand_priors prior WHERE prior.partkey = sale.partkey),
    (VALUES (sale.quantity, sale.price, 1.05 * sale.price)))
  SELECT sale.partkey, sale.suppkey, sale.quantity, sale.price,
         demand.value AS new_quantity, 1.05 * sale.price AS new_price
  FROM demand;

SELECT SUM(new_quantity * (new_price - ps_supplycost) - quantity * (price - ps_supplycost)) AS profit_change
FROM repriced_sales
JOIN partsupp ON ps_partkey = partkey AND ps_suppkey = suppkey
WITH RESULTDISTRIBUTION SUMMARY;
