-- How many servers keep a service within its agreement for a working day?

-- The service is made up. It gets 30 requests a minute, or 70 in a rush. A rush begins about once in 100 minutes,
-- and lasts five on average.
CREATE OR REPLACE TABLE moods AS
  SELECT * FROM (VALUES ('normal', 'normal', 0.99), ('normal', 'rush', 0.01),
                        ('rush', 'normal', 0.2), ('rush', 'rush', 0.8)) t(now, next, chance);

-- A server finishes 10 requests in a minute, and the rest wait. The agreement is breached if a request has to wait
-- for more than five minutes at any time in an eight-hour day.
CREATE OR REPLACE PROCESS service(servers) AS
  START SELECT 'normal' AS traffic, 0 AS backlog
  STEP WITH mood AS DiscreteChoice(SELECT next, chance FROM moods WHERE now = traffic)
       SELECT mood.value AS traffic,
              GREATEST(backlog + Poisson(IF(mood.value = 'rush', 70, 30)) - 10 * servers, 0) AS backlog;

-- # The chance of a breach
-- Four servers cope with the average load, yet fail on most days. Each further one cuts the risk many times over.
SELECT servers, probability AS "Chance of a breach in a day", ci_low, ci_high
FROM (PROBABILITY OF backlog > 5 * 10 * servers WITHIN 480 STEPS FROM service(servers)
      FOR EACH s IN (SELECT * FROM generate_series(4, 6) g(servers)) OPTION (ERROR = 0.1));

-- # The longest queue with five servers
-- The most requests that wait at once in a day. More than 250 is a breach.
SELECT 100 * level AS "Share of days (%)", value AS "Have a queue of at most"
FROM (WITH day AS service(5) STEPS 480
      SELECT MAX(backlog) AS "Longest queue of the day" FROM day
      WITH RESULTDISTRIBUTION MONTECARLO(1000) QUANTILES (0.5, 0.8, 0.95));
