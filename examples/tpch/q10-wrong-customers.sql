-- Q10. What is the revenue from Japanese customers, if the customer on any order may have been recorded wrongly?

-- Each order's true customer is drawn from the candidates for the one on record, by their probabilities.
CREATE OR REPLACE TABLE corrected_orders AS
  FOR EACH o IN orders
  WITH actual AS DiscreteChoice(SELECT custkey, probability FROM error_custkey WHERE old_custkey = o.o_custkey)
  SELECT o.o_orderkey, actual.value AS custkey FROM actual;

SELECT SUM(l_extendedprice * (1 - l_discount)) AS revenue
FROM corrected_orders
JOIN lineitem ON l_orderkey = o_orderkey
JOIN customer ON c_custkey = custkey
JOIN nation ON n_nationkey = c_nationkey
WHERE n_name = 'JAPAN'
WITH RESULTDISTRIBUTION SUMMARY;
