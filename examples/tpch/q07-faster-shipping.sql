-- Q7. How much more revenue would be kept if deliveries took 25% less time, so that fewer were sent back?

-- A logistic model of returns: 5% at once, 20% after 80 days. The paper does not give its coefficients.
CREATE OR REPLACE FUNCTION return_probability(days) AS 1 / (1 + exp(3 - 0.02 * days));

CREATE OR REPLACE VIEW delivery_times AS
  SELECT l_receiptdate - o_orderdate AS days, l_extendedprice * (1 - l_discount) AS revenue
  FROM orders JOIN lineitem ON l_orderkey = o_orderkey;

CREATE OR REPLACE TABLE returns AS
  FOR EACH delivery IN delivery_times
  WITH as_is AS Bernoulli(return_probability(delivery.days))
  WITH faster AS Bernoulli(return_probability(0.75 * delivery.days))
  SELECT delivery.revenue, as_is.value AS returned_as_is, faster.value AS returned_if_faster FROM as_is, faster;

SELECT SUM(revenue * returned_as_is) - SUM(revenue * returned_if_faster) AS revenue_gain
FROM returns
WITH RESULTDISTRIBUTION SUMMARY;
