-- A ROLLUP has its grand total even for an outer row that leaves it no rows. Plain DuckDB loses
-- that total under DISTINCT, so the oracle cannot judge this.
CREATE TABLE numbers (k) AS VALUES (1), (2);
CREATE TABLE drawn AS SELECT DiscreteUniform(k, k) AS k FROM numbers;

SELECT k, k < ALL (SELECT DISTINCT MAX(i.k) FROM numbers i WHERE i.k > o.k GROUP BY ROLLUP (i.k))
  FROM numbers o ORDER BY k;
-- row: 1 | true
-- row: 2 | NULL
SELECT k, k < ALL (SELECT DISTINCT MAX(i.k) FROM drawn i WHERE i.k > o.k GROUP BY ROLLUP (i.k))
  FROM numbers o;
-- row: 1 | true | 1
-- row: 2 | NULL | 1
