-- Ten treaties pay half of each claim until the running total of their claims passes a limit.
-- worlds 100000, NumPy in chunks of 2000
CREATE TABLE claims AS FOR EACH t IN (SELECT i AS id FROM generate_series(1, 10) g(i))
  WITH n AS Poisson(10 + t.id) WITH claim AS Repeat(n.value)
  SELECT t.id, claim.i, Exponential(1) AS amount FROM claim;
CREATE TABLE running AS SELECT amount, SUM(amount) OVER (PARTITION BY id ORDER BY i) AS total FROM claims;
-- timed
SELECT SUM(amount / 2) AS paid FROM running WHERE total < 14 WITH RESULTDISTRIBUTION MONTECARLO(${worlds}) SUMMARY;
