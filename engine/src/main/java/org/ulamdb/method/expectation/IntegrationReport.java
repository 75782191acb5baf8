package org.ulamdb.method.expectation;

import java.util.List;
import java.util.Set;
import org.ulamdb.estimate.Diagnostic;

/**
 * The outcome of an integration: its number of rows, the techniques that it used, and its warnings.
 *
 * @param methods a phrase for EXPLAIN ANALYZE
 */
public record IntegrationReport(long rows, String methods, List<String> warnings) {
  static IntegrationReport of(long rows, String methods, Set<Diagnostic> caveats) {
    return new IntegrationReport(rows, methods, caveats.stream().map(Diagnostic::message).toList());
  }
}
