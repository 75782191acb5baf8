-- Each of 1,000 loans is refinanced in a random month, at the rate of a shared path.
-- worlds 30000, NumPy in chunks of 200
CREATE TABLE rates AS WITH walk AS RandomWalk(0.04, 120, 0, 0.03) SELECT step AS month, value AS rate FROM walk;
CREATE TABLE loans AS SELECT i AS id, 1 + i % 30 AS balance, DiscreteUniform(1, 150) AS month FROM generate_series(1, 1000) g(i);
-- timed
SELECT SUM(balance * COALESCE(rate, 0.05)) AS interest FROM loans LEFT JOIN rates USING (month) WITH RESULTDISTRIBUTION MONTECARLO(${worlds}) SUMMARY;
