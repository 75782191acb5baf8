-- The worst 95th percentile among 20 services with 100 requests each.
-- worlds 15000, NumPy in chunks of 100
CREATE TABLE requests AS SELECT i % 20 AS service, LogNormal(3 + i % 20 / 20, 0.5) AS millis FROM generate_series(1, 2000) g(i);
-- timed
SELECT MAX(slow) AS worst FROM (SELECT quantile_cont(millis, 0.95) AS slow FROM requests GROUP BY service) WITH RESULTDISTRIBUTION MONTECARLO(${worlds}) SUMMARY;
