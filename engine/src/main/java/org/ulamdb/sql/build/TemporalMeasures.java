package org.ulamdb.sql.build;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexNode;
import org.ulamdb.bundle.DataType;
import org.ulamdb.estimate.ColumnLayout;
import org.ulamdb.estimate.QuantilesForm;
import org.ulamdb.grammar.UlamParser.DistributionContext;
import org.ulamdb.grammar.UlamParser.QuantilesContext;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.syntax.Positions;

/**
 * Random dates or timestamps as the measures of QUANTILES. They are estimated as days or seconds
 * since 1970, so that no method need know of them, and the figures are turned back.
 */
final class TemporalMeasures {
  private static final RexNode EPOCH = Rex.literal(DataType.DATE, LocalDate.EPOCH);

  private final RelNode query;
  private final ColumnLayout layout;
  private final DataType type;

  private TemporalMeasures(RelNode query, ColumnLayout layout, DataType type) {
    this.query = query;
    this.layout = layout;
    this.type = type;
  }

  /** Gives nothing unless the form is QUANTILES, and all measures are of one of the two types. */
  static Optional<TemporalMeasures> of(RelNode query, DistributionContext clause) {
    if (!(clause.outputForm() instanceof QuantilesContext)) {
      return Optional.empty();
    }
    ColumnLayout layout = DistributionClause.layoutOf(query);
    List<DataType> types =
        Rels.range(0, Rels.width(query)).stream()
            .filter(column -> !layout.keys().contains(column))
            .map(Rels.types(query)::get)
            .distinct()
            .toList();
    if (types.size() != 1 || !isTemporal(types.get(0))) {
      return Optional.empty();
    }
    if (clause.error != null && clause.ABSOLUTE() == null) {
      throw Positions.invalid(
          clause.error,
          "A relative error means nothing for a %s. Give it in %s, as in ERROR 0.5 ABSOLUTE."
              .formatted(types.get(0), types.get(0).equals(DataType.DATE) ? "days" : "seconds"));
    }
    if (clause.domain() != null && clause.domain().threshold != null) {
      throw Positions.unsupported(
          clause.domain().threshold.getStart(),
          "The DOMAIN of a %s must start at a QUANTILE(p). For a fixed one, select the time beyond it as a number."
              .formatted(types.get(0)));
    }
    return Optional.of(new TemporalMeasures(query, layout, types.get(0)));
  }

  static boolean isTemporal(DataType type) {
    return type.equals(DataType.DATE) || type.equals(DataType.TIMESTAMP);
  }

  /** Takes the way to estimate a query whose measures are numbers. */
  RelNode estimate(UnaryOperator<RelNode> ofNumbers) {
    RelNode result =
        ofNumbers.apply(convert(query, column -> !layout.keys().contains(column), this::toNumber));
    return convert(
        result, column -> QuantilesForm.isFigure(column - layout.keys().size()), this::fromNumber);
  }

  private static RelNode convert(
      RelNode input, IntPredicate chosen, UnaryOperator<RexNode> conversion) {
    List<RexNode> columns =
        IntStream.range(0, Rels.width(input))
            .mapToObj(
                i ->
                    chosen.test(i)
                        ? conversion.apply(Rels.column(input, i))
                        : Rels.column(input, i))
            .toList();
    return Rels.project(input, columns, Rels.names(input));
  }

  private RexNode toNumber(RexNode time) {
    return type.equals(DataType.DATE) ? Rex.call("-", time, EPOCH) : Rex.call("epoch", time);
  }

  /** Rounds to a day or a microsecond. An infinite bound becomes NULL. */
  private RexNode fromNumber(RexNode number) {
    return type.equals(DataType.DATE)
        ? Rex.call("+", EPOCH, Rex.tryCast(number, DataType.INTEGER))
        : Rex.call(
            "make_timestamp",
            Rex.tryCast(Rex.call("*", number, Rex.literal(DataType.DOUBLE, 1e6)), DataType.BIGINT));
  }
}
