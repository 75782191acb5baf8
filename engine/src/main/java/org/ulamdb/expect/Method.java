package org.ulamdb.expect;

/** The techniques that can give a probability or an expectation, as EXPLAIN ANALYZE names them. */
enum Method {
  FORMULA("exact by formula"),
  DECOMPOSITION("exact by decomposition"),
  QUADRATURE("exact by quadrature"),
  INVERSE_CDF("inverse-CDF sampling"),
  REJECTION("rejection sampling"),
  SPLITTING("splitting with Metropolis moves"),
  PLAIN("plain sampling");

  final String label;

  Method(String label) {
    this.label = label;
  }
}
