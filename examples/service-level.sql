-- How many servers keep a service within its agreement for a working day?
--   ./ulam -f examples/service-level.sql

-- Traffic is normal or in a rush, and passes from one to the other by these chances each minute.
CREATE OR REPLACE TABLE moods AS
  SELECT * FROM (VALUES ('normal', 'normal', 0.99), ('normal', 'rush', 0.01),
                        ('rush', 'normal', 0.2), ('rush', 'rush', 0.8)) t(now, next, chance);

-- A step is a minute. A server finishes 10 requests in one, and the rest wait.
CREATE OR REPLACE PROCESS service(servers) AS
  START SELECT 'normal' AS traffic, 0 AS backlog
  STEP WITH mood AS DiscreteChoice(SELECT next, chance FROM moods WHERE now = traffic)
       SELECT mood.value AS traffic,
              GREATEST(backlog + Poisson(IF(mood.value = 'rush', 70, 30)) - 10 * servers, 0) AS backlog;

-- The agreement is breached if a request has to wait for more than five minutes.
SELECT servers, probability AS breach, stderr, method, steps
FROM (PROBABILITY OF backlog > 5 * 10 * servers WITHIN 480 STEPS FROM service(servers)
      FOR EACH s IN (SELECT * FROM generate_series(4, 6) g(servers)) OPTION (ERROR = 0.1));

-- The same process yields paths for any other question, such as the longest backlog of the day.
WITH day AS service(5) STEPS 480
SELECT MAX(backlog) AS longest FROM day
WITH RESULTDISTRIBUTION MONTECARLO(1000) QUANTILES (0.5, 0.95);
