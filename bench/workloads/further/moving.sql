-- The days on which the 30-day mean demand of any of 20 stores passes its capacity.
-- worlds 10000, NumPy in chunks of 100
CREATE TABLE demand AS SELECT s AS store, d AS day, Normal(100 + s, 20) AS units FROM generate_series(1, 20) g(s), generate_series(1, 200) h(d);
CREATE TABLE smoothed AS SELECT store, AVG(units) OVER (PARTITION BY store ORDER BY day ROWS 29 PRECEDING) AS level FROM demand;
-- timed
SELECT COUNT(*) FILTER (WHERE level > 105 + store) AS strained FROM smoothed WITH RESULTDISTRIBUTION MONTECARLO(${worlds}) SUMMARY;
