-- Only whether the item is kept matters, so the choice is reduced to a Bernoulli.
SELECT p, revenue AS amount
FROM shipments item
JOIN orders ON o_orderkey = orderkey
JOIN (SELECT partkey, days, AVG((flag <> 'R')::INTEGER) AS p FROM shipments GROUP BY partkey, days) faster
  ON faster.partkey = item.partkey AND 2 * faster.days = item.days
WHERE year(o_orderdate) = 1995
