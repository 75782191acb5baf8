package org.ulamdb.expect;

import java.util.List;
import java.util.Set;
import org.ulamdb.inference.Diagnostic;

/**
 * The outcome of an integration: its number of rows, the techniques that it used, and its warnings.
 *
 * @param methods a phrase for EXPLAIN ANALYZE
 */
public record Report(long rows, String methods, List<String> warnings) {
  static Report of(long rows, String methods, Set<Diagnostic> caveats) {
    return new Report(rows, methods, caveats.stream().map(Diagnostic::message).toList());
  }
}
