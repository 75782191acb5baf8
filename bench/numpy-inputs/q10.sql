-- Only whether the customer is Japanese matters, so the choice is reduced to a Bernoulli.
SELECT p, SUM(l_extendedprice * (1 - l_discount)) AS amount
FROM (SELECT old_custkey, SUM(probability) AS p FROM error_custkey, customer, nation
      WHERE c_custkey = custkey AND n_nationkey = c_nationkey AND n_name = 'JAPAN' GROUP BY old_custkey)
JOIN orders ON o_custkey = old_custkey
JOIN lineitem ON l_orderkey = o_orderkey
GROUP BY o_orderkey, p
