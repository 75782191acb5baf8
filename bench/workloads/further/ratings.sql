-- A random rating, as text, gives each of 1,000 bonds its spread.
-- worlds 30000, NumPy in chunks of 100
CREATE TABLE grades AS SELECT 'grade ' || i AS rating, i AS weight, i * i / 1000 AS spread FROM generate_series(1, 12) g(i);
CREATE TABLE bonds AS FOR EACH b IN (SELECT 1 + i % 20 AS face, i FROM generate_series(1, 1000) g(i))
  WITH r AS DiscreteChoice(SELECT rating, weight FROM grades) SELECT b.face, r.value AS rating;
-- timed
SELECT SUM(face * spread) AS carry FROM bonds JOIN grades USING (rating) WITH RESULTDISTRIBUTION MONTECARLO(${worlds}) SUMMARY;
