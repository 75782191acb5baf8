-- A scalar subquery finds the price of each of 500 orders from its random size.
-- worlds 50000, NumPy in chunks of 200
CREATE TABLE tariff AS SELECT i AS size, 10 * SQRT(i) AS price FROM generate_series(1, 300) g(i);
CREATE TABLE orders AS SELECT i AS id, DiscreteUniform(1, 100 + i % 200) AS size FROM generate_series(1, 500) g(i);
-- timed
SELECT SUM((SELECT price FROM tariff WHERE tariff.size = orders.size)) AS revenue FROM orders WITH RESULTDISTRIBUTION MONTECARLO(${worlds}) SUMMARY;
