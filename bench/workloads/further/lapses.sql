-- A fund over 120 months, whose outflow is looked up in a table by the band of its value.
-- worlds 200000, NumPy in chunks of 10000
CREATE TABLE outflows AS SELECT i AS band, 0.02e0 / (1 + i) AS share FROM generate_series(0, 40) g(i);
CREATE PROCESS fund() AS START SELECT 100e0 AS worth
  STEP SELECT worth * Normal(1.005, 0.03) * (1 - (SELECT share FROM outflows WHERE band = LEAST(FLOOR(worth / 10), 40))) AS worth;
-- timed
WITH path AS fund() STEPS 120 SELECT worth FROM path WHERE step = 120 WITH RESULTDISTRIBUTION MONTECARLO(${worlds}) SUMMARY;
