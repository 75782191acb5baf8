-- How many pump failures should we plan for next year?
--   ./ulam -f examples/failure-rate.sql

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

-- On the maker's figure alone, these spares would last the year in half, 90% and 99% of cases.
SELECT SUM(Poisson(rate * pumps)) AS failures FROM stations
WITH RESULTDISTRIBUTION MONTECARLO(10000) QUANTILES (0.5, 0.9, 0.99);

-- The records show that our pumps fail about twice as often, so the usual year needs more spares.
SELECT SUM(Poisson(rate * pumps)) AS failures FROM stations
WITH RESULTDISTRIBUTION MONTECARLO(10000) LOGLIKELIHOOD (SELECT * FROM records) QUANTILES (0.5, 0.9, 0.99);

-- Each station's failures in a pump-year. One with a short record, such as Brook or Ford, leans on the fleet's
-- experience, and is not taken at the face value of its own few years.
SELECT station, rate FROM stations
WITH RESULTDISTRIBUTION MONTECARLO(4000) LOGLIKELIHOOD (SELECT * FROM records) SUMMARY;
