-- Four quantiles of each family and parameter set, against SciPy's quantile function five standard
-- errors either side of the level. Each of the 96 bounds has a false-alarm rate of 6e-7.

SELECT Normal(mean => 2.5, variance => 4) AS x
  WITH RESULTDISTRIBUTION MONTECARLO(200000) QUANTILES (0.01, 0.3, 0.7, 0.999);
-- row: level = 0.01, value = -2.240539 .. -2.073005
-- row: level = 0.3, value = 1.421612 .. 1.480559
-- row: level = 0.7, value = 3.519441 .. 3.578388
-- row: level = 0.999, value = 8.498432 .. 8.934949

SELECT Normal(p05 => 2.5, p95 => 4) AS x
  WITH RESULTDISTRIBUTION MONTECARLO(200000) QUANTILES (0.01, 0.3, 0.7, 0.999);
-- row: level = 0.01, value = 2.169234 .. 2.207429
-- row: level = 0.3, value = 3.004145 .. 3.017584
-- row: level = 0.7, value = 3.482416 .. 3.495855
-- row: level = 0.999, value = 4.617545 .. 4.717065

SELECT LogNormal(2.5, 0.7) AS x
  WITH RESULTDISTRIBUTION MONTECARLO(200000) QUANTILES (0.01, 0.3, 0.7, 0.999);
-- row: level = 0.01, value = 2.318247 .. 2.458246
-- row: level = 0.3, value = 8.352528 .. 8.526640
-- row: level = 0.7, value = 17.40582 .. 17.76866
-- row: level = 0.999, value = 99.42973 .. 115.8426

SELECT LogNormal(mean => 4, sd => 2.5) AS x
  WITH RESULTDISTRIBUTION MONTECARLO(200000) QUANTILES (0.01, 0.3, 0.7, 0.999);
-- row: level = 0.01, value = 0.8696285 .. 0.9124819
-- row: level = 0.3, value = 2.488773 .. 2.531254
-- row: level = 0.7, value = 4.545422 .. 4.623007
-- row: level = 0.999, value = 18.98581 .. 21.52091

SELECT Gamma(2.5, 4) AS x
  WITH RESULTDISTRIBUTION MONTECARLO(200000) QUANTILES (0.01, 0.3, 0.7, 0.999);
-- row: level = 0.01, value = 1.053428 .. 1.160594
-- row: level = 0.3, value = 5.933353 .. 6.066280
-- row: level = 0.7, value = 12.02254 .. 12.23662
-- row: level = 0.999, value = 39.63096 .. 43.03432

SELECT Gamma(shape => 2.5, rate => 4) AS x
  WITH RESULTDISTRIBUTION MONTECARLO(200000) QUANTILES (0.01, 0.3, 0.7, 0.999);
-- row: level = 0.01, value = 0.06583930 .. 0.07253713
-- row: level = 0.3, value = 0.3708345 .. 0.3791425
-- row: level = 0.7, value = 0.7514092 .. 0.7647888
-- row: level = 0.999, value = 2.476935 .. 2.689645

SELECT Exponential(4) AS x
  WITH RESULTDISTRIBUTION MONTECARLO(200000) QUANTILES (0.01, 0.3, 0.7, 0.999);
-- row: level = 0.01, value = 0.002231825 .. 0.002793659
-- row: level = 0.3, value = 0.08734558 .. 0.09100528
-- row: level = 0.7, value = 0.2967596 .. 0.3052997
-- row: level = 0.999, value = 1.651288 .. 1.835937

SELECT Uniform(2.5, 4) AS x
  WITH RESULTDISTRIBUTION MONTECARLO(200000) QUANTILES (0.01, 0.3, 0.7, 0.999);
-- row: level = 0.01, value = 2.513331 .. 2.516669
-- row: level = 0.3, value = 2.942314 .. 2.957686
-- row: level = 0.7, value = 3.542314 .. 3.557686
-- row: level = 0.999, value = 3.997969 .. 3.999031

SELECT Triangular(0, 2.5, 4) AS x
  WITH RESULTDISTRIBUTION MONTECARLO(200000) QUANTILES (0.01, 0.3, 0.7, 0.999);
-- row: level = 0.01, value = 0.2981202 .. 0.3333532
-- row: level = 0.3, value = 1.717196 .. 1.746779
-- row: level = 0.7, value = 2.646951 .. 2.669865
-- row: level = 0.999, value = 3.909887 .. 3.937713

SELECT PERT(0, 2.5, 4) AS x
  WITH RESULTDISTRIBUTION MONTECARLO(200000) QUANTILES (0.01, 0.3, 0.7, 0.999);
-- row: level = 0.01, value = 0.6098016 .. 0.6526346
-- row: level = 0.3, value = 1.914799 .. 1.939904
-- row: level = 0.7, value = 2.781759 .. 2.804106
-- row: level = 0.999, value = 3.888063 .. 3.917134

SELECT Beta(2.5, 4) AS x
  WITH RESULTDISTRIBUTION MONTECARLO(200000) QUANTILES (0.01, 0.3, 0.7, 0.999);
-- row: level = 0.01, value = 0.05449168 .. 0.05987032
-- row: level = 0.3, value = 0.2714433 .. 0.2766162
-- row: level = 0.7, value = 0.4750589 .. 0.4811000
-- row: level = 0.999, value = 0.8852709 .. 0.9052350

SELECT StudentT(4, 1, 2.5) AS x
  WITH RESULTDISTRIBUTION MONTECARLO(200000) QUANTILES (0.01, 0.3, 0.7, 0.999);
-- row: level = 0.01, value = -8.710943 .. -8.066738
-- row: level = 0.3, value = -0.4633363 .. -0.3803618
-- row: level = 0.7, value = 2.380361 .. 2.463337
-- row: level = 0.999, value = 17.53906 .. 21.12352

SELECT InverseGamma(4, 2.5) AS x
  WITH RESULTDISTRIBUTION MONTECARLO(200000) QUANTILES (0.01, 0.3, 0.7, 0.999);
-- row: level = 0.01, value = 0.2449641 .. 0.2525022
-- row: level = 0.3, value = 0.5212959 .. 0.5286387
-- row: level = 0.7, value = 0.8970916 .. 0.9122113
-- row: level = 0.999, value = 5.369228 .. 6.567087

SELECT Weibull(2.5, 4) AS x
  WITH RESULTDISTRIBUTION MONTECARLO(200000) QUANTILES (0.01, 0.3, 0.7, 0.999);
-- row: level = 0.01, value = 0.6058261 .. 0.6627555
-- row: level = 0.3, value = 2.626517 .. 2.669997
-- row: level = 0.7, value = 4.283965 .. 4.332859
-- row: level = 0.999, value = 8.511637 .. 8.880289

SELECT Gumbel(2.5, 4) AS x
  WITH RESULTDISTRIBUTION MONTECARLO(200000) QUANTILES (0.01, 0.3, 0.7, 0.999);
-- row: level = 0.01, value = -3.709863 .. -3.516034
-- row: level = 0.3, value = 1.700668 .. 1.814153
-- row: level = 0.7, value = 6.542173 .. 6.706354
-- row: level = 0.999, value = 28.91790 .. 31.87370

SELECT Pareto(2.5, 4) AS x
  WITH RESULTDISTRIBUTION MONTECARLO(200000) QUANTILES (0.01, 0.3, 0.7, 0.999);
-- row: level = 0.01, value = 4.014309 .. 4.017920
-- row: level = 0.3, value = 4.599958 .. 4.626973
-- row: level = 0.7, value = 6.430870 .. 6.519345
-- row: level = 0.999, value = 56.16846 .. 75.47436

SELECT GeneralizedPareto(0.3, 4, 2.5) AS x
  WITH RESULTDISTRIBUTION MONTECARLO(200000) QUANTILES (0.01, 0.3, 0.7, 0.999);
-- row: level = 0.01, value = 2.535757 .. 2.544774
-- row: level = 0.3, value = 3.973397 .. 4.038567
-- row: level = 0.7, value = 8.203558 .. 8.399651
-- row: level = 0.999, value = 85.88596 .. 109.8767

SELECT Binomial(400, 0.3) AS x
  WITH RESULTDISTRIBUTION MONTECARLO(200000) QUANTILES (0.01, 0.3, 0.7, 0.999);
-- row: level = 0.01, value = 99
-- row: level = 0.3, value = 115
-- row: level = 0.7, value = 125
-- row: level = 0.999, value = 148 .. 150

SELECT Poisson(2.5) AS x
  WITH RESULTDISTRIBUTION MONTECARLO(200000) QUANTILES (0.01, 0.3, 0.7, 0.999);
-- row: level = 0.01, value = 0
-- row: level = 0.3, value = 2
-- row: level = 0.7, value = 3
-- row: level = 0.999, value = 8 .. 9

SELECT Poisson(4000) AS x
  WITH RESULTDISTRIBUTION MONTECARLO(200000) QUANTILES (0.01, 0.3, 0.7, 0.999);
-- row: level = 0.01, value = 3851 .. 3856
-- row: level = 0.3, value = 3966 .. 3968
-- row: level = 0.7, value = 4032 .. 4034
-- row: level = 0.999, value = 4191 .. 4205

SELECT DiscreteUniform(1, 4) AS x
  WITH RESULTDISTRIBUTION MONTECARLO(200000) QUANTILES (0.01, 0.3, 0.7, 0.999);
-- row: level = 0.01, value = 1
-- row: level = 0.3, value = 2
-- row: level = 0.7, value = 3
-- row: level = 0.999, value = 4

SELECT NegativeBinomial(2.5, 0.1) AS x
  WITH RESULTDISTRIBUTION MONTECARLO(200000) QUANTILES (0.01, 0.3, 0.7, 0.999);
-- row: level = 0.01, value = 1 .. 2
-- row: level = 0.3, value = 13
-- row: level = 0.7, value = 27 .. 28
-- row: level = 0.999, value = 93 .. 101

SELECT Geometric(0.125) AS x
  WITH RESULTDISTRIBUTION MONTECARLO(200000) QUANTILES (0.01, 0.3, 0.7, 0.999);
-- row: level = 0.01, value = 0
-- row: level = 0.3, value = 2
-- row: level = 0.7, value = 8 .. 9
-- row: level = 0.999, value = 49 .. 54

SELECT Normal(0, 4, at_least => 2.5, at_most => 4) AS x
  WITH RESULTDISTRIBUTION MONTECARLO(200000) QUANTILES (0.01, 0.3, 0.7, 0.999);
-- row: level = 0.01, value = 2.511637 .. 2.514555
-- row: level = 0.3, value = 2.898561 .. 2.912919
-- row: level = 0.7, value = 3.490933 .. 3.507100
-- row: level = 0.999, value = 3.997599 .. 3.998853

SELECT cdf(Gamma(2.5, 4), 7), pdf(Beta(2.5, 4), 0.2), inverse_cdf(StudentT(4), 0.995);
-- row: 0.3766123723 ± 1e-9 | 1.652901449 ± 1e-8 | 4.604094871 ± 1e-8
