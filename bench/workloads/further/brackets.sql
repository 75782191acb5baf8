-- Income tax for 1,000 people, by a table of eight brackets.
-- worlds 30000, NumPy in chunks of 100
CREATE TABLE brackets AS SELECT 15e3 * i AS low, CASE WHEN i < 7 THEN 15e3 * (i + 1) ELSE 1e300 END AS high, 0.05e0 * i AS rate, 375e0 * i * (i - 1) AS base
  FROM generate_series(0, 7) g(i);
CREATE TABLE people AS SELECT i AS id, LogNormal(10 + i % 10 / 10, 0.5) AS income FROM generate_series(1, 1000) g(i);
-- timed
SELECT SUM(base + rate * (income - low)) AS tax FROM people JOIN brackets ON low <= income AND income < high WITH RESULTDISTRIBUTION MONTECARLO(${worlds}) SUMMARY;
