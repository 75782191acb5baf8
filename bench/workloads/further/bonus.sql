-- The three best of 50 sellers in each of 20 regions earn a bonus.
-- worlds 20000, NumPy in chunks of 200
CREATE TABLE sellers AS SELECT i AS id, i % 20 AS region, Normal(100 + i % 7, 15) AS sales FROM generate_series(1, 1000) g(i);
CREATE TABLE placed AS SELECT sales, ROW_NUMBER() OVER (PARTITION BY region ORDER BY sales DESC) AS place FROM sellers;
-- timed
SELECT SUM(sales / place) AS bonuses FROM placed WHERE place <= 3 WITH RESULTDISTRIBUTION MONTECARLO(${worlds}) SUMMARY;
