-- Q3. What would the goods ordered in 1995 have cost, had each come from the supplier who was cheapest that month?

-- Only today's prices are known. A walk leads from each back to December 1995 (step 1) and on to January (step 12).
-- A month's relative change has mean -0.02 and variance 0.04. So wide a normal now and then gives a negative price.
CREATE OR REPLACE TABLE price_history AS
  FOR EACH offer IN partsupp
  WITH walk AS RandomWalk(start => offer.ps_supplycost, steps => 12, mean => -0.02, sd => 0.2)
  SELECT offer.ps_partkey AS partkey, 13 - walk.step AS month, walk.value AS price FROM walk;

CREATE OR REPLACE VIEW best_prices AS
  SELECT partkey, month, MIN(price) AS price
  FROM price_history
  GROUP BY partkey, month;

SELECT SUM(best.price * l_quantity) AS cost
FROM orders
JOIN lineitem ON l_orderkey = o_orderkey
JOIN best_prices best ON best.partkey = l_partkey AND best.month = month(o_orderdate)
WHERE year(o_orderdate) = 1995
WITH RESULTDISTRIBUTION SUMMARY;
