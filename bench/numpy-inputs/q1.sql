SELECT ratio, SUM(l_extendedprice * (1 - l_discount)) AS revenue
FROM orders, customer_growth, lineitem, supplier, nation
WHERE year(o_orderdate) = 1995 AND custkey = o_custkey AND ratio IS NOT NULL AND l_orderkey = o_orderkey
  AND s_suppkey = l_suppkey AND n_nationkey = s_nationkey AND n_name = 'JAPAN'
GROUP BY o_orderkey, ratio
