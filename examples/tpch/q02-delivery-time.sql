-- Q2. How many days will pass until all of today's orders are delivered?

-- Today is the last day on which TPC-H has orders.
CREATE OR REPLACE VIEW ordered_today AS
  SELECT * FROM orders JOIN lineitem ON l_orderkey = o_orderkey
  WHERE o_orderdate = DATE '1998-08-02';

CREATE OR REPLACE VIEW part_delays AS
  SELECT l_partkey AS partkey,
         AVG(l_shipdate - o_orderdate) AS handling_mean, STDDEV(l_shipdate - o_orderdate) AS handling_sd,
         AVG(l_receiptdate - l_shipdate) AS transit_mean, STDDEV(l_receiptdate - l_shipdate) AS transit_sd
  FROM orders JOIN lineitem ON l_orderkey = o_orderkey
  GROUP BY l_partkey;

-- Each delay is a gamma in whole days, with the mean and spread of that part's record.
CREATE OR REPLACE TABLE deliveries AS
  FOR EACH item IN ordered_today
  WITH handling AS DiscGamma(SELECT handling_mean, handling_sd FROM part_delays WHERE partkey = item.l_partkey)
  WITH transit AS DiscGamma(SELECT transit_mean, transit_sd FROM part_delays WHERE partkey = item.l_partkey)
  SELECT handling.value AS handling_days, transit.value AS transit_days FROM handling, transit;

SELECT MAX(handling_days + transit_days) AS days
FROM deliveries
WITH RESULTDISTRIBUTION SUMMARY;
