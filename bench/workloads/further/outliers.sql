-- The share of 1,000 returns that lie more than two standard deviations from the mean of their desk.
-- worlds 30000, NumPy in chunks of 100
CREATE TABLE returns AS SELECT i % 10 AS desk, Normal(i % 10, 1 + i % 4) AS r FROM generate_series(1, 1000) g(i);
CREATE TABLE scores AS SELECT (r - AVG(r) OVER (PARTITION BY desk)) / STDDEV(r) OVER (PARTITION BY desk) AS z FROM returns;
-- timed
SELECT AVG(CASE WHEN ABS(z) > 2 THEN 1 ELSE 0 END) AS share FROM scores WITH RESULTDISTRIBUTION MONTECARLO(${worlds}) SUMMARY;
