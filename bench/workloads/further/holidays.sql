-- Of 500 deliveries, those that fall on a listed day, by IN, and in no listed depot, by NOT EXISTS.
-- worlds 40000, NumPy in chunks of 200
CREATE TABLE holidays AS SELECT 7 * i AS day FROM generate_series(1, 52) g(i);
CREATE TABLE staffed AS SELECT 3 * i AS depot FROM generate_series(1, 300) g(i);
CREATE TABLE deliveries AS SELECT i AS id, DiscreteUniform(1, 365) AS day, DiscreteUniform(1, 1000) AS depot FROM generate_series(1, 500) g(i);
-- timed
SELECT COUNT(*) AS missed FROM deliveries d
WHERE day IN (SELECT day FROM holidays) AND NOT EXISTS (SELECT 1 FROM staffed s WHERE s.depot = d.depot) WITH RESULTDISTRIBUTION MONTECARLO(${worlds}) SUMMARY;
