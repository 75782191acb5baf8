-- Q6. How much revenue went to discounts of about 4%, on about 25 units, shipped around the middle of 1996?
-- Each condition is fuzzy: a row matches with a probability that falls with its distance from the target.

CREATE OR REPLACE FUNCTION closeness(distance, tolerance) AS 2 - 2 * cdf(Normal(0, tolerance), abs(distance));

CREATE OR REPLACE TABLE matching_items AS
  FOR EACH l IN lineitem
  WITH shipped AS Bernoulli(closeness(l.l_shipdate - DATE '1996-06-01', 180))
  WITH discounted AS Bernoulli(closeness(l.l_discount - 0.04, 0.01))
  WITH sized AS Bernoulli(closeness(l.l_quantity - 25, 10))
  SELECT l.l_extendedprice, l.l_discount
  FROM shipped, discounted, sized
  WHERE shipped.value = 1 AND discounted.value = 1 AND sized.value = 1;

SELECT SUM(l_extendedprice * l_discount) AS revenue
FROM matching_items
WITH RESULTDISTRIBUTION SUMMARY;
