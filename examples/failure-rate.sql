-- How many pump failures should we plan for next year?

-- Eight made-up stations, with the pump-years that each has logged and the failures that it has seen.
CREATE OR REPLACE TABLE logbook (station VARCHAR, pumps INTEGER, years DOUBLE, failures INTEGER);
INSERT INTO logbook VALUES
  ('Ashby', 12, 96, 9), ('Brook', 4, 8, 0), ('Crest', 20, 180, 31), ('Dale', 6, 12, 4),
  ('Ember', 10, 70, 5), ('Ford', 3, 3, 1), ('Glen', 16, 128, 14), ('Heath', 8, 40, 2);

-- Before these records, we knew only the maker's figure: about one failure in 20 pump-years, within a
-- factor of four. Each station has a rate of its own, around that of the fleet.
CREATE OR REPLACE TABLE fleet AS SELECT LogNormal(p05 => 0.0125, p95 => 0.2) AS typical;
CREATE OR REPLACE TABLE stations AS
  SELECT station, pumps, years, failures, Gamma(4, typical / 4) AS rate FROM logbook, fleet;
CREATE OR REPLACE VIEW records AS SELECT logpdf(Poisson(rate * years), failures) FROM stations;

-- # On the maker's figure alone
-- These spares would last the year in half, 90% and 99% of cases.
SELECT 100 * level AS "Chance that they last (%)", value AS "Spares"
FROM (SELECT SUM(Poisson(rate * pumps)) AS "Failures next year" FROM stations
      WITH RESULTDISTRIBUTION MONTECARLO(10000) QUANTILES (0.5, 0.9, 0.99));

-- # With our own records
-- The records show that our pumps fail about twice as often, so the usual year needs more spares. They also rule out
-- the worst that the maker's figure allowed.
SELECT 100 * level AS "Chance that they last (%)", value AS "Spares"
FROM (SELECT SUM(Poisson(rate * pumps)) AS "Failures next year" FROM stations
      WITH RESULTDISTRIBUTION MONTECARLO(10000) LOGLIKELIHOOD (SELECT * FROM records) QUANTILES (0.5, 0.9, 0.99));

-- # Station by station
-- A station with a short record, such as Brook or Ford, leans on the fleet's experience, and is not taken at the
-- face value of its own few years. The range holds its true rate with a chance of 90%.
SELECT station AS "Station", mean AS "Failures in a pump-year", p05 AS low, p95 AS high
FROM (SELECT station, rate FROM stations
      WITH RESULTDISTRIBUTION MONTECARLO(4000) LOGLIKELIHOOD (SELECT * FROM records) SUMMARY)
ORDER BY mean DESC;
