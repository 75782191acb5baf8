-- The regions are unit squares, so NumPy finds one by rounding down.
SELECT x, y, revenue, budget
FROM (SELECT x, y, revenue
      FROM customer_locations
      JOIN (SELECT o_custkey, SUM(l_extendedprice * (1 - l_discount)) AS revenue
            FROM orders JOIN lineitem ON l_orderkey = o_orderkey GROUP BY o_custkey) ON o_custkey = custkey)
POSITIONAL JOIN (SELECT budget FROM campaign_regions ORDER BY xmin, ymin)
