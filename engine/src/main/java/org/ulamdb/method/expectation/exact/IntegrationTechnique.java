package org.ulamdb.method.expectation.exact;

/** The techniques that can give a probability or an expectation, as EXPLAIN ANALYZE names them. */
public enum IntegrationTechnique {
  FORMULA("exact by formula"),
  DECOMPOSITION("exact by decomposition"),
  QUADRATURE("exact by quadrature"),
  INVERSE_CDF("inverse-CDF sampling"),
  REJECTION("rejection sampling"),
  SPLITTING("splitting with Metropolis moves"),
  PLAIN("plain sampling");

  public final String label;

  IntegrationTechnique(String label) {
    this.label = label;
  }
}
