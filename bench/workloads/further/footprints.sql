-- Ten storms from a catalogue of 5,000 each hit 20 sites, and a quarter of the catalogue misses them all.
-- worlds 1000000, NumPy in chunks of 10000
CREATE TABLE damage AS SELECT e AS event, 1 + (e * s) % 101 + 0e0 AS loss FROM generate_series(1, 5000) g(e), generate_series(1, 20) h(s) WHERE e % 4 <> 0;
CREATE TABLE storms AS SELECT DiscreteUniform(1, 5000) AS event, LogNormal(0, 0.3) AS surge FROM generate_series(1, 10) g(i);
-- timed
SELECT SUM(surge * loss) AS total FROM storms JOIN damage USING (event) WITH RESULTDISTRIBUTION MONTECARLO(${worlds}) SUMMARY;
