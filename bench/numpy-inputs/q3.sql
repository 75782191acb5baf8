-- A row for each part that was ordered: its four prices, and its quantity in each month.
WITH costs AS (SELECT ps_partkey, list(ps_supplycost) AS costs FROM partsupp GROUP BY ps_partkey),
     sales AS (SELECT l_partkey, 'month' || month(o_orderdate) AS month, l_quantity
               FROM orders JOIN lineitem ON l_orderkey = o_orderkey WHERE year(o_orderdate) = 1995)
SELECT costs[1] AS cost1, costs[2] AS cost2, costs[3] AS cost3, costs[4] AS cost4, COALESCE(COLUMNS('month.*'), 0)
FROM (PIVOT sales ON month IN ('month1', 'month2', 'month3', 'month4', 'month5', 'month6',
                               'month7', 'month8', 'month9', 'month10', 'month11', 'month12') USING SUM(l_quantity))
JOIN costs ON ps_partkey = l_partkey
