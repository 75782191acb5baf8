-- A large input in few worlds: 200,000 customers stay with a logistic chance that depends on a shared shock.
-- worlds 500, NumPy in chunks of 1
CREATE TABLE customers AS SELECT i AS id, SIN(i) AS score, 10e0 + i % 90 AS fee FROM generate_series(1, 200000) g(i);
CREATE TABLE shock AS SELECT Normal(0, 0.5) AS z;
CREATE TABLE stays AS SELECT fee, Bernoulli(1 / (1 + EXP(-1 - score - z))) AS stayed FROM customers, shock;
-- timed
SELECT SUM(fee * stayed) AS revenue FROM stays WITH RESULTDISTRIBUTION MONTECARLO(${worlds}) SUMMARY;
