-- What a world lacks, and a branch that it does not take, neither fail nor count.
-- A bound on a mean or a share is five standard errors, a false-alarm rate of 6e-7. One on a
-- standard deviation is wider than that.
CREATE TABLE coins AS SELECT i AS id, Bernoulli(0.4) AS heads FROM generate_series(1, 2) g(i);
SELECT SUM(CASE WHEN heads = 0 THEN 0 ELSE 6 / heads END) AS prize FROM coins
  WITH RESULTDISTRIBUTION MONTECARLO(40000) SUMMARY;
-- row: presence = 1, mean = 4.8 ± 0.104, stddev = 4.15692 ± 5%
SELECT SUM(6 / heads) AS prize FROM coins WHERE heads <> 0
  WITH RESULTDISTRIBUTION MONTECARLO(40000) SUMMARY;
-- row: presence = 1, mean = 4.8 ± 0.104

-- The operand of a CASE is drawn once, not once for each WHEN.
SELECT CASE FLOOR(Uniform(0, 2)) WHEN 0 THEN 'low' WHEN 1 THEN 'top' ELSE 'neither' END AS half;
-- row: 'low' | 0.5 ± 0.08
-- row: 'top' | 0.5 ± 0.08

SELECT COUNT(*) AS tails FROM (SELECT 1 FROM coins EXCEPT ALL SELECT heads FROM coins) rest
  WITH RESULTDISTRIBUTION MONTECARLO(40000) SUMMARY;
-- row: mean = 1.2 ± 0.0173, stddev = 0.69282 ± 5%
