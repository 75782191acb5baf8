package org.ulamdb.expect;

import java.util.List;
import java.util.Set;

/**
 * How an integration went.
 *
 * @param methods a phrase for EXPLAIN ANALYZE
 */
public record Report(long rows, String methods, List<String> warnings) {
  static Report of(long rows, String methods, Set<Caveat> caveats) {
    return new Report(rows, methods, caveats.stream().map(caveat -> caveat.warning).toList());
  }
}
