-- Q5. What did each order bring that a household placed and was sent in about March 1995?
-- Each condition is fuzzy: a row matches with a probability that falls with its distance from the condition.

CREATE OR REPLACE TABLE fuzzy_customers AS
  FOR EACH c IN customer
  WITH household AS Bernoulli(2 - 2 * cdf(Normal(0, 1), levenshtein('HOUSEHOLD', c.c_mktsegment)))
  SELECT c.c_custkey, household.value AS is_household FROM household;

CREATE OR REPLACE TABLE fuzzy_orders AS
  FOR EACH o IN orders
  WITH recent AS Bernoulli(cdf(Normal(0, 10), o.o_orderdate - DATE '1995-03-01'))
  SELECT o.o_orderkey, o.o_custkey, recent.value AS is_recent FROM recent;

CREATE OR REPLACE TABLE fuzzy_shipments AS
  FOR EACH l IN lineitem
  WITH shipped AS Bernoulli(cdf(Normal(0, 10), DATE '1995-03-31' - l.l_shipdate))
  SELECT l.l_orderkey, l.l_extendedprice, l.l_discount, shipped.value AS is_shipped FROM shipped;

-- In the result, presence is the probability that an order matches at all.
SELECT l_orderkey, SUM(l_extendedprice * (1 - l_discount)) AS revenue
FROM fuzzy_customers
JOIN fuzzy_orders ON o_custkey = c_custkey
JOIN fuzzy_shipments ON l_orderkey = o_orderkey
WHERE is_household = 1 AND is_recent = 1 AND is_shipped = 1
GROUP BY l_orderkey
WITH RESULTDISTRIBUTION SUMMARY;
