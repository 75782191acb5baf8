CREATE PARAMETER q = 1e0;
CREATE TABLE m AS SELECT Normal($q, 1) AS x;

SELECT x FROM m WITH RESULTDISTRIBUTION SCENARIOS ($q IN (1, 2)) COMPARE $q;
-- error: without its $
SELECT x FROM m WITH RESULTDISTRIBUTION SENSITIVITY TO m;
-- error: TO takes a query
MAXIMIZE AVG(x) FROM m WHERE x > 0 OVER $q BETWEEN 0 AND 1;
-- error: A search reads a table or a query in parentheses
