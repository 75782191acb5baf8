-- A builder in Seattle cannot pour concrete after a night below -2 °C. How bad might the first two weeks of 2016 be?
-- Run it from the folder that holds examples/, where it finds its data:
--   ./ulam -f examples/seattle-frost.sql    (bin/ulam in the unpacked archive)

-- Four years of NOAA's daily records, up to the last day of 2015.
CREATE OR REPLACE TABLE weather AS SELECT * FROM 'examples/data/seattle-weather.csv';

-- Each night's lowest temperature, with a band that should hold it 95 times in 100.
FORECAST AVG(temp_min) FROM weather USING date OPTION (MODEL = 'arima', FORE_PERIOD = 14);

-- The band says nothing of how the nights hang together, and cold ones come in spells. The model's paths do.
CREATE OR REPLACE PROCESS night AS
  FORECAST AVG(temp_min) FROM weather USING date OPTION (MODEL = 'arima');

-- The number of days lost.
WITH n AS night() STEPS 14
SELECT COUNT(*) AS days_lost FROM n WHERE value < -2
WITH RESULTDISTRIBUTION MONTECARLO(20000);

-- The chance of a night cold enough to burst the site's pipes.
PROBABILITY OF value < -8 WITHIN 14 STEPS FROM night();
