-- The cost of the lowest of 8 bidders in each of 200 tenders, by arg_min.
-- worlds 30000, NumPy in chunks of 200
CREATE TABLE bids AS SELECT t AS tender, 100 + b AS cost, Normal(110 + b, 5) AS bid FROM generate_series(1, 200) g(t), generate_series(1, 8) h(b);
-- timed
SELECT SUM(price - cost) AS margin FROM (SELECT MIN(bid) AS price, arg_min(cost, bid) AS cost FROM bids GROUP BY tender) WITH RESULTDISTRIBUTION MONTECARLO(${worlds}) SUMMARY;
