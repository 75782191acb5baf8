package org.ulamdb.oracle;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.ulamdb.grammar.StatementText;
import org.ulamdb.grammar.UlamParser.FunctionCallContext;

/**
 * The ways to write a query for DuckDB, whose SUM of no rows is always NULL. A random SUM is 0
 * there, and the oracle does not know which are random, so each SUM can be read either way. One
 * reading must fit all worlds; {@code cases.sql} checks which one that is.
 */
final class SumReadings {
  private static final Set<String> SUMS = Set.of("sum", "count_if");

  private SumReadings() {}

  /** Every reading, starting with the one in which all sums are random. */
  static Stream<String> of(String query) {
    List<FunctionCallContext> sums = new ArrayList<>();
    collect(StatementText.split(query).get(0).parse(), sums);
    return IntStream.range(0, 1 << sums.size())
        .boxed()
        .sorted(Comparator.comparingInt(Integer::bitCount))
        .map(ordinary -> reading(query, sums, ordinary));
  }

  /** The reading in which all sums are random. */
  static String zeroFilled(String query) {
    return of(query).findFirst().orElseThrow();
  }

  private static void collect(ParserRuleContext node, List<FunctionCallContext> sums) {
    if (node instanceof FunctionCallContext call
        && SUMS.contains(call.getStart().getText().toLowerCase(Locale.ROOT))) {
      sums.add(call);
    }
    node.getRuleContexts(ParserRuleContext.class).forEach(child -> collect(child, sums));
  }

  /** Takes a bit for each sum, which is set if that is ordinary. */
  private static String reading(String query, List<FunctionCallContext> sums, int ordinary) {
    NavigableMap<Integer, String> insertions = new TreeMap<>();
    for (int i = 0; i < sums.size(); i++) {
      if ((ordinary >> i & 1) == 0) {
        insertions.put(sums.get(i).getStart().getStartIndex(), "coalesce(");
        insertions.put(sums.get(i).getStop().getStopIndex() + 1, ", 0)");
      }
    }
    StringBuilder text = new StringBuilder(query);
    insertions
        .descendingMap()
        .forEach((place, words) -> text.insert(query.offsetByCodePoints(0, place), words));
    return text.toString();
  }
}
