-- Q11. What would the orders of 1995 have brought, had they spent half as long in transit?
-- Unlike Q7 it needs no model of returns, but resamples what happened to real shipments.

CREATE OR REPLACE VIEW shipments AS
  SELECT l_orderkey AS orderkey, l_partkey AS partkey, l_receiptdate - l_shipdate AS days,
         l_returnflag AS flag, l_extendedprice * (1 - l_discount) AS revenue
  FROM lineitem;

-- An item shares the fate of a random shipment of the same part that took exactly half as long.
-- An item for which there is no such shipment is left out.
CREATE OR REPLACE TABLE kept_items AS
  FOR EACH item IN (SELECT shipments.* FROM shipments JOIN orders ON o_orderkey = orderkey WHERE year(o_orderdate) = 1995)
  WITH fate AS DiscreteChoice(
    SELECT flag FROM shipments faster WHERE faster.partkey = item.partkey AND faster.days = item.days / 2)
  SELECT item.revenue FROM fate WHERE fate.value <> 'R';

SELECT SUM(revenue) AS revenue
FROM kept_items
WITH RESULTDISTRIBUTION SUMMARY;
