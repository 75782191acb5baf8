-- The busiest of 100 warehouses, when 1,000 orders each go to a random one.
-- worlds 30000, NumPy in chunks of 200
CREATE TABLE orders AS SELECT 1e0 + i % 9 AS weight, DiscreteUniform(1, 100) AS warehouse FROM generate_series(1, 1000) g(i);
-- timed
SELECT MAX(load) AS busiest FROM (SELECT SUM(weight) AS load FROM orders GROUP BY warehouse) WITH RESULTDISTRIBUTION MONTECARLO(${worlds}) SUMMARY;
