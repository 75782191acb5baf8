-- The Gini coefficient of 1,000 incomes, from their ranks.
-- worlds 10000, NumPy in chunks of 100
CREATE TABLE incomes AS SELECT i AS id, LogNormal(10 + i % 3 / 2, 0.6) AS income FROM generate_series(1, 1000) g(i);
-- timed
SELECT SUM((2 * place - 1001) * income) / SUM(income) / 1000 AS gini
FROM (SELECT income, RANK() OVER (ORDER BY income) AS place FROM incomes) WITH RESULTDISTRIBUTION MONTECARLO(${worlds}) SUMMARY;
