package org.ulamdb.method.forecast;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.antlr.v4.runtime.Token;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlSelect;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.DataType;
import org.ulamdb.grammar.UlamParser.AliasedRelationContext;
import org.ulamdb.grammar.UlamParser.AliasedSourceContext;
import org.ulamdb.grammar.UlamParser.ColumnReferenceContext;
import org.ulamdb.grammar.UlamParser.ExpressionContext;
import org.ulamdb.grammar.UlamParser.ForecastContext;
import org.ulamdb.grammar.UlamParser.GroupExpressionContext;
import org.ulamdb.grammar.UlamParser.NumberContext;
import org.ulamdb.grammar.UlamParser.TableSourceContext;
import org.ulamdb.method.forecast.calendar.TimeSpan;
import org.ulamdb.method.forecast.calendar.TimeStep;
import org.ulamdb.method.sample.SampleChoice;
import org.ulamdb.method.sample.SampleDefinitions;
import org.ulamdb.method.sample.SampleSpecification;
import org.ulamdb.method.sample.SampleTables;
import org.ulamdb.method.sample.SampledMeasure;
import org.ulamdb.method.sample.SeriesColumns;
import org.ulamdb.sql.build.BuildContext;
import org.ulamdb.sql.build.CompilationUnit;
import org.ulamdb.sql.build.ExpressionBuilder;
import org.ulamdb.sql.build.FromBuilder;
import org.ulamdb.sql.rel.Randomness;
import org.ulamdb.sql.rel.Read;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.syntax.ExpressionForm;
import org.ulamdb.sql.syntax.ExpressionOperator;
import org.ulamdb.sql.syntax.ParseTrees;
import org.ulamdb.sql.syntax.Positions;
import org.ulamdb.sql.syntax.SqlNodes;
import org.ulamdb.store.RowSource;

/** Plans a FORECAST. Its slice is compiled once over its FROM, and once over each usable sample. */
final class ForecastBuilder {
  private final BuildContext context;
  private final CompilationUnit translation;
  private final ForecastContext forecast;
  private final Token where;

  ForecastBuilder(BuildContext outside, ForecastContext forecast) {
    this.forecast = forecast;
    context = outside.detached();
    translation = context.translation();
    where = context.at(forecast);
  }

  Forecast build() {
    requireKnownAggregate();
    ForecastClauses clauses = new ForecastClauses(context, forecast);
    Optional<AliasedSourceContext> stored = storedRelation();
    SampleChoice choice =
        new SampleChoice(
            clauses.options,
            SampleDefinitions.all(translation.compiler().catalog()),
            stored.map(source -> ParseTrees.name(source.source())).orElse(""));
    List<String> time = time(choice);
    RelNode written = slice(from(), time, List.of());
    if (Randomness.of(written).isRandom()) {
      throw Positions.unsupported(
          context.at(forecast.relation(0)),
          "A forecast needs a history that is known, but these rows are random. Forecast an estimate"
              + " of them, such as the mean in a query WITH RESULTDISTRIBUTION SUMMARY.");
    }
    ColumnSchema timeField = Rels.fields(written).get(groups().size());
    SeriesColumns.requireTime(timeField, forecast.time != null ? forecast.time : forecast);
    ForecastOptions options = clauses.read(timeField.type(), choice.isRequired());
    List<Forecast.Sampled> samples = new ArrayList<>();
    for (SampleSpecification sample : choice.usable(time.get(time.size() - 1))) {
      if (!choice.isRequired()
          && !counts()
          && !SampledMeasure.isWeightedBy(sample, forecast.measure)) {
        continue;
      }
      RelNode rows = prepared(sampled(sample, stored.orElseThrow(), time), options);
      samples.add(
          new Forecast.Sampled(
              sample,
              rows,
              choice.layers(sample),
              measureIn(sample),
              groupsIn(stored.orElseThrow())));
    }
    return new Forecast(prepared(written, options), samples, options);
  }

  private boolean counts() {
    return ParseTrees.name(forecast.function).equalsIgnoreCase("count");
  }

  private void requireKnownAggregate() {
    String name = ParseTrees.name(forecast.function).toUpperCase(Locale.ROOT);
    if (!List.of("SUM", "COUNT", "AVG").contains(name)) {
      throw Positions.unsupported(
          context.at(forecast.function),
          "FORECAST takes SUM, COUNT or AVG. For another aggregate, compute it for each period in a"
              + " query, and forecast the AVG of that.");
    }
    if (forecast.measure == null && !counts()) {
      throw Positions.invalid(context.at(forecast.function), "Only COUNT takes *. Name a column.");
    }
  }

  /** The table or view that is the whole FROM clause, under its own column names. */
  private Optional<AliasedSourceContext> storedRelation() {
    return ParseTrees.sole(forecast.relation(0), AliasedRelationContext.class)
        .filter(each -> forecast.relation().size() == 1 && each instanceof AliasedSourceContext)
        .map(AliasedSourceContext.class::cast)
        .filter(
            each -> each.source() instanceof TableSourceContext && each.identifierList() == null)
        .filter(each -> context.findWith(ParseTrees.name(each.source())).isEmpty())
        // A temporary table can hide the one that was sampled.
        .filter(each -> SampleDefinitions.obstacle(relation(each)).isEmpty());
  }

  private RelNode relation(AliasedSourceContext stored) {
    return translation.compiler().relation(((TableSourceContext) stored.source()).identifier());
  }

  private SqlNode from() {
    return SqlNodes.product(where, new FromBuilder(context).relations(forecast.relation()))
        .orElseThrow();
  }

  /** The parts of the time column's name. */
  private List<String> time(SampleChoice choice) {
    if (forecast.time != null) {
      return Stream.of(forecast.timeTable, forecast.time)
          .filter(Objects::nonNull)
          .map(ParseTrees::name)
          .toList();
    }
    return List.of(choice.time().orElseGet(this::onlyDate));
  }

  private String onlyDate() {
    List<String> dates =
        Rels.fields(translation.plan(SqlNodes.selectAll(where, from()))).stream()
            .filter(field -> SeriesColumns.isTime(field.type()) && !field.type().isInteger())
            .map(ColumnSchema::name)
            .toList();
    if (dates.size() == 1) {
      return dates.get(0);
    }
    throw Positions.invalid(
        where,
        (dates.isEmpty()
                ? "No column is a date or a timestamp"
                : "The time could be " + String.join(" or ", dates))
            + ". Name the time column after USING.");
  }

  private RelNode sampled(
      SampleSpecification sample, AliasedSourceContext stored, List<String> time) {
    RowSource rows = new SampleTables(sample).source(Rels.fields(relation(stored)));
    String table = translation.register(new Read(translation.compiler().cluster(), rows, false));
    return slice(
        SqlNodes.alias(
            where,
            SqlNodes.identifier(where, table),
            FromBuilder.visibleName(stored).orElseThrow()),
        time,
        List.of(SampleTables.MULTIPLIER, SampleTables.PART, SampleTables.LAYER));
  }

  private int measureIn(SampleSpecification sample) {
    return forecast.measure == null || counts()
        ? -1
        : ParseTrees.find(forecast.measure, ColumnReferenceContext.class).stream()
            .map(column -> position(column, sample.measures()))
            .filter(position -> position >= 0)
            .findFirst()
            .orElse(-1);
  }

  private List<ExpressionContext> groups() {
    return forecast.groupingElement().stream()
        .map(group -> ((GroupExpressionContext) group).expression())
        .toList();
  }

  private List<Integer> groupsIn(AliasedSourceContext stored) {
    List<String> names = Rels.names(relation(stored));
    return groups().stream()
        .map(group -> ParseTrees.sole(group, ColumnReferenceContext.class))
        .map(column -> column.map(each -> position(each, names)).orElse(-1))
        .toList();
  }

  private static int position(ColumnReferenceContext column, List<String> names) {
    String name = ParseTrees.name(column.label() != null ? column.label() : column.identifier());
    return Iterables.indexOf(names, name::equalsIgnoreCase);
  }

  /** The groups, the time, the measure and some further columns of the rows that WHERE keeps. */
  private RelNode slice(SqlNode from, List<String> time, List<ColumnSchema> further) {
    ExpressionBuilder expressions = new ExpressionBuilder(context);
    List<SqlNode> items = new ArrayList<>();
    for (ExpressionContext group : groups()) {
      if (ParseTrees.sole(group, NumberContext.class).isPresent()) {
        throw Positions.invalid(context.at(group), "A FORECAST has no numbered columns. Name one.");
      }
      SqlNode value = ofOneRow(group);
      items.add(value instanceof SqlIdentifier ? value : SqlNodes.alias(where, value, text(group)));
    }
    Token timeToken = forecast.time == null ? where : context.at(forecast.time);
    items.add(SqlNodes.identifier(timeToken, time.toArray(String[]::new)));
    SqlNode measure =
        forecast.measure == null
            ? expressions.constant(forecast, DataType.BOOLEAN, true)
            : ofOneRow(forecast.measure);
    items.add(SqlNodes.alias(where, measure, "$measure"));
    further.forEach(field -> items.add(SqlNodes.identifier(where, field.name())));
    SqlSelect select = SqlNodes.select(where, items, from);
    select.setWhere(forecast.where == null ? null : expressions.condition(forecast.where));
    return translation.plan(select);
  }

  private SqlNode ofOneRow(ExpressionContext expression) {
    SqlNode value = new ExpressionBuilder(context).visit(expression);
    if (ExpressionOperator.contains(
        value, List.of(ExpressionForm.Aggregated.class, ExpressionForm.Windowed.class))) {
      throw Positions.invalid(
          context.at(expression),
          "An aggregate or a window function cannot stand here. Compute it in a query after FROM.");
    }
    return value;
  }

  /**
   * A slice within the bounds, with its measure as a DOUBLE and no more detail in its times than is
   * needed.
   */
  private RelNode prepared(RelNode slice, ForecastOptions options) {
    int timeColumn = groups().size();
    List<RexNode> columns = new ArrayList<>(Rels.columns(slice, Rels.range(0, Rels.width(slice))));
    RexNode time = columns.get(timeColumn);
    RexNode inBounds = Rex.TRUE;
    TimeSpan bounds = options.bounds();
    if (bounds != null) {
      inBounds =
          Rex.and(
              List.of(
                  Forecast.compare(time, ">=", bounds.first()),
                  Forecast.compare(time, "<=", bounds.last())));
    }
    TimeStep step = options.step();
    if (step != null && Rex.type(time).equals(DataType.TIMESTAMP)) {
      columns.set(timeColumn, Rex.call("date_trunc", Rex.text(step.resolution().word()), time));
    }
    columns.set(timeColumn + 1, measure(columns.get(timeColumn + 1)));
    List<String> names = new ArrayList<>(Rels.names(slice));
    names.set(timeColumn + 1, forecast.measure == null ? "1" : text(forecast.measure));
    return Rels.project(Rels.filter(slice, inBounds), columns, names);
  }

  private RexNode measure(RexNode value) {
    RexNode one = Rex.literal(DataType.DOUBLE, 1.0);
    if (forecast.measure == null) {
      return one;
    }
    if (counts()) {
      return Rex.choose(Rex.call("is null", value), Rex.literal(DataType.DOUBLE, null), one);
    }
    SeriesColumns.requireNumber(Rex.type(value), forecast.measure);
    return Rex.cast(value, DataType.DOUBLE);
  }

  static String text(ExpressionContext expression) {
    return Positions.text(expression).replaceAll("\\s+", " ");
  }
}
