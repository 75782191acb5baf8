-- A reservoir over 100 weeks, whose release is found in a table of ranges of its level.
-- worlds 200000, NumPy in chunks of 10000
CREATE TABLE rules AS SELECT 10e0 * i AS low, 10e0 * (i + 1) AS high, 2e0 + i AS release FROM generate_series(0, 20) g(i);
CREATE PROCESS lake() AS START SELECT 100e0 AS level
  STEP SELECT LEAST(GREATEST(level + Gamma(2, 5) - (SELECT release FROM rules WHERE low <= level AND level < high), 0), 200) AS level;
-- timed
WITH path AS lake() STEPS 100 SELECT MIN(level) AS lowest FROM path WITH RESULTDISTRIBUTION MONTECARLO(${worlds}) SUMMARY;
