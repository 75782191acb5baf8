-- The deepest fall of a price from its running peak, over 250 days.
-- worlds 200000, NumPy in chunks of 2000
CREATE TABLE prices AS WITH walk AS RandomWalk(100, 250, 0.0003, 0.01) SELECT step, value AS price FROM walk;
-- timed
SELECT MAX(1 - price / peak) AS fall FROM (SELECT price, MAX(price) OVER (ORDER BY step) AS peak FROM prices) WITH RESULTDISTRIBUTION MONTECARLO(${worlds}) SUMMARY;
