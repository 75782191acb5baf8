-- The commonest mistakes in a first model, and where their errors point.
CREATE TABLE risks AS SELECT i AS id, 3 - i AS spread FROM generate_series(1, 4) g(i);

SELECT spraed FROM risks;
-- error: spread
-- at: spraed

CREATE TABLE losses AS
  FOR EACH r risks
  WITH z AS Normal(0, 1) SELECT z.value FROM z;
-- error: Syntax error
-- at: risks

CREATE TABLE losses AS SELECT Normal(0, spread) AS x FROM risks;
SELECT SUM(x) FROM losses;
-- error: Normal
-- error: sd
-- error: -1
