CREATE TABLE t AS SELECT 1 AS a;
BEGIN;
INSERT INTO t VALUES (2);
CREATE TABLE r AS SELECT Normal(a, 0) AS x FROM t;
-- A random query sees the rows that are not yet committed.
SELECT SUM(x) FROM r;
-- row: 3.0 | 1.0
ROLLBACK;
SHOW TABLES;
-- row: 't' | 'table'

-- After any error, even one of syntax, only ROLLBACK is accepted.
BEGIN;
INSERT INTO t VALUES (2);
SELEC 1;
-- error: Syntax error
SELECT 1;
-- error: ROLLBACK
COMMIT;
-- error: ROLLBACK
ROLLBACK;
COMMIT;
-- error: No transaction is open

BEGIN;
INSERT INTO t VALUES (10);
COMMIT;
BEGIN;
INSERT INTO t VALUES (100);
-- reopen
SELECT SUM(a) FROM t;
-- row: 11
