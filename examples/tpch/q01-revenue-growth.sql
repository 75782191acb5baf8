-- Q1. If each customer's trend holds, how much more will Japanese suppliers' goods bring in 1996 than in 1995?

-- A customer with no order in 1994 has no trend. The ratio is then NULL, and the customer drops out of the sum.
CREATE OR REPLACE VIEW customer_growth AS
  SELECT o_custkey AS custkey,
         COUNT(*) FILTER (WHERE year(o_orderdate) = 1995)
           / NULLIF(COUNT(*) FILTER (WHERE year(o_orderdate) = 1994), 0) AS ratio
  FROM orders
  WHERE year(o_orderdate) IN (1994, 1995)
  GROUP BY o_custkey;

-- In 1996, each order of 1995 is placed again a Poisson number of times.
CREATE OR REPLACE TABLE repeated_orders AS
  FOR EACH o IN (SELECT * FROM orders WHERE year(o_orderdate) = 1995)
  WITH repeats AS Poisson(SELECT ratio FROM customer_growth WHERE custkey = o.o_custkey)
  SELECT o.o_orderkey, repeats.value AS times FROM repeats;

SELECT SUM(l_extendedprice * (1 - l_discount) * (times - 1)) AS revenue_gain
FROM repeated_orders
JOIN lineitem ON l_orderkey = o_orderkey
JOIN partsupp ON ps_partkey = l_partkey AND ps_suppkey = l_suppkey
JOIN supplier ON s_suppkey = ps_suppkey
JOIN nation ON n_nationkey = s_nationkey
WHERE n_name = 'JAPAN'
WITH RESULTDISTRIBUTION SUMMARY;
