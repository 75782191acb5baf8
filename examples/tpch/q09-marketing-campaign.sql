-- Q9. How much revenue will an advertising campaign bring from new customers?

-- New customers are simulated by the plug-in in examples/custgen.
CREATE OR REPLACE VGFUNCTION CustGen AS 'org.ulamdb.examples.custgen.CustGen'
  USING JAR 'examples/custgen/target/custgen.jar';

-- Near each customer live, on average, 1.5 people who would buy the same, given enough advertising where they are.
CREATE OR REPLACE TABLE prospects AS
  FOR EACH c IN customer_locations
  WITH nearby AS CustGen(1.5, c.x, c.y)
  SELECT c.custkey, nearby.x, nearby.y, nearby.adsig AS threshold FROM nearby;

SELECT SUM(l_extendedprice * (1 - l_discount)) AS revenue
FROM prospects p
JOIN campaign_regions r ON r.xmin < p.x AND p.x < r.xmax AND r.ymin < p.y AND p.y < r.ymax
JOIN orders ON o_custkey = p.custkey
JOIN lineitem ON l_orderkey = o_orderkey
WHERE r.budget > p.threshold
WITH RESULTDISTRIBUTION SUMMARY;
