-- An epidemic over 50 regions of 2,000 people for 100 steps, in which every region infects every other.
-- worlds 3000, NumPy in chunks of 500
CREATE TABLE mixing AS SELECT a AS target, b AS source, IF(a = b, 0.4, 0.02 / ABS(a - b)) AS rate
  FROM generate_series(1, 50) g(a), generate_series(1, 50) h(b);
CREATE PROCESS epidemic() KEY (region) AS
  START SELECT r AS region, 2000 AS s, IF(r = 1, 20, 0) AS i FROM generate_series(1, 50) g(r)
  STEP SELECT region, Binomial(s, 1 - EXP(-pressure / 2000)) AS caught, s - caught AS s, i + caught - Binomial(i, 0.4) AS i
    FROM state JOIN (SELECT target AS region, SUM(rate * i) AS pressure FROM mixing JOIN state ON source = region GROUP BY target) USING (region);
-- timed
WITH path AS epidemic() STEPS 100 SELECT SUM(2000 - s) AS ill FROM path WHERE step = 100 WITH RESULTDISTRIBUTION MONTECARLO(${worlds}) SUMMARY;
