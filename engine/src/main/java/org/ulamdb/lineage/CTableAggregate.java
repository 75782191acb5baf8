package org.ulamdb.lineage;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ulamdb.bundle.DataType;
import org.ulamdb.exec.aggregate.AggregateColumn;
import org.ulamdb.function.OperatorKind;
import org.ulamdb.lineage.Term.Constant;

/**
 * GROUP BY on a c-table. It groups rows by constant keys, and gives the keys and then each
 * aggregate as a term. A group's condition is that one of its rows exists. Sums are kept as
 * DOUBLEs, so an exact one has 15 digits.
 */
public record CTableAggregate(
    CTable input, List<Integer> keys, List<AggregateColumn> measures, LineageBudget allowance)
    implements CTable {
  private static final Term ZERO = Term.of(0);
  private static final Term ONE = Term.of(1);

  /** What a group has of one aggregate: the values that count, and where each does. */
  private record Parts(List<Term> values, List<Term> conditions) {}

  private record Group(List<Term> conditions, List<Parts> measures) {}

  @Override
  public void forEach(Consumer<CTableRow> consumer) {
    Map<List<Constant>, Group> groups = new LinkedHashMap<>();
    if (keys.isEmpty()) {
      groups.put(List.of(), newGroup());
    }
    input.forEach(
        row -> {
          allowance.keep();
          Group group = groups.computeIfAbsent(row.constants(keys), key -> newGroup());
          group.conditions().add(row.condition());
          for (int i = 0; i < measures.size(); i++) {
            add(row, measures.get(i), group.measures().get(i));
          }
        });
    groups.forEach(
        (key, group) -> {
          allowance.poll();
          Term exists = keys.isEmpty() ? Term.TRUE : Terms.or(group.conditions());
          List<Term> values = new ArrayList<>(key);
          for (int i = 0; i < measures.size(); i++) {
            values.add(finish(measures.get(i), group.measures().get(i), exists));
          }
          consumer.accept(new CTableRow(values, exists));
        });
  }

  private Group newGroup() {
    return new Group(
        new ArrayList<>(1),
        measures.stream().map(each -> new Parts(new ArrayList<>(1), new ArrayList<>(1))).toList());
  }

  private static void add(CTableRow row, AggregateColumn aggregation, Parts parts) {
    Term value =
        aggregation.arguments().isEmpty() ? ONE : row.value(aggregation.arguments().get(0));
    Term counts = Terms.and(row.condition(), Terms.isNotNull(value));
    if (aggregation.filterColumn() >= 0) {
      counts = Terms.and(counts, row.value(aggregation.filterColumn()));
    }
    if (!Terms.isNever(counts)) {
      parts.values().add(value);
      parts.conditions().add(counts);
    }
  }

  private static Term finish(AggregateColumn aggregation, Parts all, Term exists) {
    String function = aggregation.call().sqlName();
    boolean merges = aggregation.distinct() && !function.equals("min") && !function.equals("max");
    Parts parts = merges ? distinct(all, function) : all;
    return ComputedTerm.from(
        new AggregateOrigin(function, parts.values(), parts.conditions(), exists),
        spell(aggregation, parts));
  }

  private static Term spell(AggregateColumn aggregation, Parts parts) {
    DataType type = aggregation.call().result();
    Term none = new Constant(type, null);
    String function = aggregation.call().sqlName();
    if (function.equals("count")) {
      return Terms.whole(count(parts), type);
    }
    if (parts.values().isEmpty()) {
      return none;
    }
    return switch (function) {
      case "sum", "count_if" -> Terms.choose(hasValue(parts), Terms.whole(sum(parts), type), none);
      case "avg" -> Terms.choose(hasValue(parts), mean(parts), none);
      case "max", "bool_or" -> Terms.extreme(masked(parts, UnaryOperator.identity(), none), true);
      case "min", "bool_and" -> Terms.extreme(masked(parts, UnaryOperator.identity(), none), false);
      case "any_value" -> anyValue(parts, aggregation, none);
      default -> throw new NoLineageException("the aggregate " + function);
    };
  }

  /** Whether a term is a SUM that is NULL in the worlds where none of its rows counts. */
  static boolean isNullableSum(Term term) {
    return term instanceof ComputedTerm sum
        && sum.is(OperatorKind.IF)
        && sum.origin() != null
        && sum.origin().function().equals("sum")
        && sum.operand(2) instanceof Constant none
        && none.value() == null;
  }

  /** Such a sum with 0 in place of NULL, which is its terms' total with no test for rows. */
  static Term zeroFilled(ComputedTerm sum) {
    AggregateOrigin rows = requireNonNull(sum.origin());
    return ComputedTerm.from(
        new AggregateOrigin(AggregateOrigin.TOTAL, rows.values(), rows.conditions(), rows.exists()),
        sum.operand(1));
  }

  /** Merges the rows that have the same value, for which their outcomes must be known. */
  private static Parts distinct(Parts parts, String function) {
    Map<Term, List<Term>> byValue = new LinkedHashMap<>();
    for (int i = 0; i < parts.values().size(); i++) {
      CTableRow row = new CTableRow(List.of(parts.values().get(i)), parts.conditions().get(i));
      OutcomeEnumerator.split(
          row,
          List.of(0),
          each -> {
            if (!(each.value(0) instanceof Constant value)) {
              throw new NoLineageException(
                  function + "(DISTINCT ...) of a value that has very many outcomes");
            }
            if (value.value() != null) {
              byValue
                  .computeIfAbsent(
                      OutcomeEnumerator.withoutMinusZero(value), key -> new ArrayList<>())
                  .add(each.condition());
            }
          });
    }
    return new Parts(
        List.copyOf(byValue.keySet()), byValue.values().stream().map(Terms::or).toList());
  }

  private static List<Term> masked(Parts parts, UnaryOperator<Term> change, Term otherwise) {
    return IntStream.range(0, parts.values().size())
        .mapToObj(
            i ->
                Terms.choose(
                    parts.conditions().get(i), change.apply(parts.values().get(i)), otherwise))
        .toList();
  }

  private static Term count(Parts parts) {
    return Terms.total(masked(parts, value -> ONE, ZERO));
  }

  private static Term hasValue(Parts parts) {
    if (parts.conditions().contains(Term.TRUE)) {
      return Term.TRUE;
    }
    return parts.conditions().size() == 1
        ? parts.conditions().get(0)
        : Terms.call(">", count(parts), ZERO);
  }

  /** Decimals are added as whole numbers of their last digit, so that equal sums stay equal. */
  private static Term sum(Parts parts) {
    int scale = parts.values().get(0).type().scale();
    if (scale == 0) {
      return Terms.total(masked(parts, Terms::toDouble, ZERO));
    }
    Term unit = Term.of(BigDecimal.TEN.pow(scale).doubleValue());
    UnaryOperator<Term> whole =
        value -> Terms.call("round", Terms.call("*", Terms.toDouble(value), unit));
    return Terms.call("/", Terms.total(masked(parts, whole, ZERO)), unit);
  }

  private static Term mean(Parts parts) {
    TermOperation divide = TermOperation.function("/", List.of(DataType.DOUBLE, DataType.DOUBLE));
    return Terms.apply(divide, List.of(sum(parts), count(parts)), hasValue(parts));
  }

  /** The first value that counts. Halves are joined, lest a large group give a deep term. */
  private static Term anyValue(Parts parts, AggregateColumn aggregation, Term none) {
    if (!aggregation.order().isEmpty()) {
      throw new NoLineageException("an aggregate with ORDER BY");
    }
    return firstOf(masked(parts, UnaryOperator.identity(), none));
  }

  private static Term firstOf(List<Term> values) {
    if (values.size() == 1) {
      return values.get(0);
    }
    int half = values.size() / 2;
    Term early = firstOf(values.subList(0, half));
    return Terms.choose(
        Terms.isNotNull(early), early, firstOf(values.subList(half, values.size())));
  }
}
