package org.ulamdb.sql.build;

/**
 * A way to compute an ordinary result from a random model or a history, such as sampling worlds or
 * forecasting. It claims its part of the grammar, and builds an {@link Estimation} from it. That
 * node knows how to plan and compute itself.
 */
public interface EstimationMethod {
  void addSyntax(MethodSyntax syntax);
}
