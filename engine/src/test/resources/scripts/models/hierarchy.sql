-- Each policy has a random rate, which gives a random number of claims, each of a random size.
-- A bound on a mean or a share is five standard errors, a false-alarm rate of 6e-7. One on a
-- standard deviation is wider than that.
CREATE TABLE claims AS FOR EACH p IN (SELECT i AS id FROM generate_series(1, 20) g(i))
  WITH rate AS Gamma(3, 2)
  WITH number AS Poisson(rate.value)
  WITH claim AS Repeat(number.value)
  SELECT p.id, claim.i, Exponential(mean => 10) AS amount FROM claim;
SELECT SUM(amount) AS total FROM claims
  WITH RESULTDISTRIBUTION MONTECARLO(50000) SUMMARY;
-- row: mean = 1200 ± 4.9, stddev = 219.089 ± 5%

CREATE TABLE paid AS FOR EACH c IN claims
  WITH approved AS Bernoulli(0.25)
  SELECT c.amount FROM approved WHERE approved.value = 1;
SELECT COUNT(*) AS n FROM paid
  WITH RESULTDISTRIBUTION MONTECARLO(50000) SUMMARY;
-- row: mean = 30 ± 0.15, stddev = 6.7082 ± 5%
