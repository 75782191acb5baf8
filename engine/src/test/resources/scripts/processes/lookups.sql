-- Lookups in a step give what the same subquery gives on the path's rows.
CREATE TABLE bands AS SELECT * FROM (VALUES
  ('a', -1e0, 0e0, 1e0), ('a', 0, 0.5, 2), ('a', 1, 'inf'::DOUBLE, 3), ('b', '-inf'::DOUBLE, 0, 4), ('b', NULL, 1, 5)) t(kind, low, high, rate);
CREATE PROCESS looking() AS
  START SELECT 0e0 AS x, 'a' AS mood
  STEP SELECT CASE DiscreteUniform(1, 4) WHEN 1 THEN NULL WHEN 2 THEN DiscreteUniform(-3, 3) / 2 ELSE Normal(0, 1) END AS x,
    IF(Bernoulli(0.5) = 1, 'a', 'b') AS mood, x AS old, mood AS old_mood,
    (SELECT rate FROM bands WHERE kind = mood AND low <= x AND x < high) AS within,
    (SELECT SUM(rate) FROM bands WHERE x BETWEEN low AND high) AS touching,
    (SELECT rate FROM bands WHERE low < x ORDER BY low DESC LIMIT 1) AS last_below,
    (SELECT COALESCE(rate * (x - high), 7) FROM bands WHERE kind = 'b' AND high > x AND rate = 4) AS interpolated;
SELECT COUNT(*) AS n, COUNT(DISTINCT within) AS bands_met, COUNT(*) FILTER (WHERE
    within IS DISTINCT FROM (SELECT rate FROM bands WHERE kind = old_mood AND low <= old AND old < high)
    OR touching <> COALESCE((SELECT SUM(rate) FROM bands WHERE old BETWEEN low AND high), 0)
    OR last_below IS DISTINCT FROM (SELECT rate FROM bands WHERE low < old ORDER BY low DESC LIMIT 1)
    OR interpolated IS DISTINCT FROM IF(old < 0, 4 * old, NULL)) AS wrong
FROM (WITH path AS looking() STEPS 5 SELECT * FROM path WITH RESULTDISTRIBUTION MONTECARLO(400) WORLDS);
-- row: 2000 | 4 | 0

-- A choice by a discrete state is drawn in one pass. A DOUBLE state is drawn by groups, and gets the same.
CREATE TABLE moves AS SELECT a AS source, IF(b = 3, NULL, 'to ' || b) AS target, IF(a = 2 AND b > 1, 0, 1 + a * b) AS weight
  FROM generate_series(0, 4) g(a), generate_series(1, 20) h(b) WHERE a < 4 OR b = 1;
CREATE PROCESS chain(zero) AS START SELECT zero AS place
  STEP WITH next AS DiscreteChoice(SELECT target, weight FROM moves WHERE source = place)
    SELECT zero + COALESCE(SUBSTRING(next.value, 4)::INTEGER, 0) % 5 AS place, next.value AS chosen;
CREATE TABLE whole AS WITH path AS chain(0) STEPS 4 SELECT * FROM path WITH RESULTDISTRIBUTION MONTECARLO(1500) WORLDS;
CREATE TABLE grouped AS WITH path AS chain(0e0) STEPS 4 SELECT * FROM path WITH RESULTDISTRIBUTION MONTECARLO(1500) WORLDS;
SELECT COUNT(*) AS same, COUNT(DISTINCT a.chosen) AS outcomes
FROM whole a JOIN grouped b USING (world, step) WHERE a.chosen IS NOT DISTINCT FROM b.chosen;
-- row: 6000 | 19
WITH path AS chain(9) STEPS 2 SELECT MAX(place) FROM path;
-- error: gives no row for zero = 9, step = 1, place = 9
