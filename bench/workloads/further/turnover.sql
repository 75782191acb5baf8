-- The trading that 40 positions need over 60 months, by LAG.
-- worlds 20000, NumPy in chunks of 200
CREATE TABLE targets AS SELECT a AS asset, m AS month, LogNormal(a / 20, 0.3) AS position FROM generate_series(1, 40) g(a), generate_series(1, 60) h(m);
-- timed
SELECT SUM(ABS(position - before)) AS traded
FROM (SELECT position, LAG(position) OVER (PARTITION BY asset ORDER BY month) AS before FROM targets) WITH RESULTDISTRIBUTION MONTECARLO(${worlds}) SUMMARY;
