package org.ulamdb.spi;

/**
 * The random numbers of one call, for one row, in one world. They are the same whenever that world
 * is generated, on any machine. The engine implements this interface, and may add methods.
 *
 * <p>Each method throws {@link IllegalArgumentException} for a parameter outside its range.
 */
public interface RandomSource {
  /** Sixty-four random bits, from which to drive another library's samplers. */
  long bits();

  /** A number strictly between 0 and 1. */
  double uniform();

  /** An integer from 0 up to, but without, the bound. */
  long below(long bound);

  /** True with probability p. */
  boolean bernoulli(double p);

  double normal(double mean, double sd);

  double logNormal(double meanOfLog, double sdOfLog);

  double exponential(double rate);

  double gamma(double shape, double scale);

  double beta(double alpha, double beta);

  long poisson(double mean);

  long binomial(long trials, double p);
}
