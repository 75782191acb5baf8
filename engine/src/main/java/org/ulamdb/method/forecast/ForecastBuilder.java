package org.ulamdb.method.forecast;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.antlr.v4.runtime.Token;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlSelect;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.DataType;
import org.ulamdb.grammar.UlamParser.AliasedRelationContext;
import org.ulamdb.grammar.UlamParser.AliasedSourceContext;
import org.ulamdb.grammar.UlamParser.ColumnReferenceContext;
import org.ulamdb.grammar.UlamParser.ForecastContext;
import org.ulamdb.grammar.UlamParser.TableSourceContext;
import org.ulamdb.method.forecast.calendar.TimeNotation;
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
import org.ulamdb.sql.build.RowExpressions;
import org.ulamdb.sql.rel.Randomness;
import org.ulamdb.sql.rel.Read;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.syntax.OptionList;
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
    ForecastGroups groups = new ForecastGroups(context, forecast, () -> otherColumns(time));
    RelNode written = slice(from(), groups, time, List.of());
    requireKnown(written);
    List<ColumnSchema> labels = Rels.fields(written).subList(0, groups.columns.size() + 1);
    ColumnSchema timeField = labels.get(groups.columns.size());
    SeriesColumns.requireTime(timeField, forecast.time != null ? forecast.time : forecast);
    ForecastOptions options = clauses.read(timeField.type(), choice.isRequired());
    if (groups.hasLevels()) {
      requireAdditive(options, clauses.options);
    }
    List<ForecastInputs.Sampled> samples = new ArrayList<>();
    for (SampleSpecification sample : choice.usable(time.get(time.size() - 1))) {
      if (!choice.isRequired()
          && !counts()
          && !SampledMeasure.isWeightedBy(sample, forecast.measure)) {
        continue;
      }
      RelNode rows = prepared(sampled(sample, stored.orElseThrow(), groups, time), groups, options);
      samples.add(
          new ForecastInputs.Sampled(
              sample,
              rows,
              choice.layers(sample),
              measureIn(sample),
              groupsIn(stored.orElseThrow(), groups)));
    }
    ForecastInputs inputs =
        new ForecastInputs(
            prepared(written, groups, options),
            samples,
            forecast.regressors == null
                ? null
                : new RegressorsBuilder(context, forecast.regressors).build(labels),
            forecast.having == null
                ? null
                : requireKnown(groups.having(from(), time, timeField.type(), options)));
    return new Forecast(inputs, groups.levels, options);
  }

  private RelNode requireKnown(RelNode rows) {
    if (Randomness.of(rows).isRandom()) {
      throw Positions.unsupported(
          context.at(forecast.relation(0)),
          "A forecast needs a history that is known, but these rows are random. Forecast an estimate"
              + " of them, such as the mean in a query WITH RESULTDISTRIBUTION SUMMARY.");
    }
    return rows;
  }

  private void requireAdditive(ForecastOptions options, OptionList written) {
    if (options.average()) {
      throw Positions.unsupported(
          context.at(forecast.function),
          "Averages do not add up, so ROLLUP, CUBE and GROUPING SETS take SUM or COUNT. Forecast each level's AVG on its own.");
    }
    if (options.origin() == ForecastOptions.Origin.OWN) {
      throw written.invalid(
          "ORIGIN", "Totals need all groups to end in one period. Remove ORIGIN.");
    }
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

  /** The only date or timestamp or, if there is none, the only integer that looks like yyyymmdd. */
  private String onlyDate() {
    RelNode all = allColumns();
    List<String> dates = names(all, column -> isDateType(Rels.types(all).get(column)));
    if (dates.isEmpty()) {
      dates = names(all, column -> startsWithDate(Rels.select(all, List.of(column))));
    }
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

  private static boolean isDateType(DataType type) {
    return SeriesColumns.isTime(type) && !type.isInteger();
  }

  private boolean startsWithDate(RelNode column) {
    if (!Rels.types(column).get(0).isInteger()
        || isMeasured(Rels.names(column).get(0))
        || Randomness.of(column).isRandom()) {
      return false;
    }
    RelNode known = Rels.filter(column, Rex.call("is not null", Rels.column(column, 0)));
    return translation
                .compiler()
                .constants()
                .firstValue(Rels.sort(known, List.of(), null, Rex.integer(1)))
            instanceof Long first
        && TimeNotation.isLikelyDate(first);
  }

  /**
   * What GROUP BY ALL stands for: the columns that are neither the time nor part of the measure.
   */
  private List<String> otherColumns(List<String> time) {
    return Rels.names(allColumns()).stream()
        .filter(name -> !name.equalsIgnoreCase(Iterables.getLast(time)) && !isMeasured(name))
        .toList();
  }

  private boolean isMeasured(String column) {
    return forecast.measure != null
        && ParseTrees.find(forecast.measure, ColumnReferenceContext.class).stream()
            .anyMatch(each -> name(each).equalsIgnoreCase(column));
  }

  private RelNode allColumns() {
    return translation.plan(SqlNodes.selectAll(where, from()));
  }

  private static List<String> names(RelNode rows, IntPredicate test) {
    return IntStream.range(0, Rels.width(rows))
        .filter(test)
        .mapToObj(Rels.names(rows)::get)
        .toList();
  }

  private RelNode sampled(
      SampleSpecification sample,
      AliasedSourceContext stored,
      ForecastGroups groups,
      List<String> time) {
    RowSource rows = new SampleTables(sample).source(Rels.fields(relation(stored)));
    String table = translation.register(new Read(translation.compiler().cluster(), rows, false));
    return slice(
        SqlNodes.alias(
            where,
            SqlNodes.identifier(where, table),
            FromBuilder.visibleName(stored).orElseThrow()),
        groups,
        time,
        List.of(SampleTables.MULTIPLIER, SampleTables.PART, SampleTables.LAYER));
  }

  private int measureIn(SampleSpecification sample) {
    return forecast.measure == null || counts()
        ? -1
        : ParseTrees.find(forecast.measure, ColumnReferenceContext.class).stream()
            .map(column -> position(name(column), sample.measures()))
            .filter(position -> position >= 0)
            .findFirst()
            .orElse(-1);
  }

  private List<Integer> groupsIn(AliasedSourceContext stored, ForecastGroups groups) {
    List<String> names = Rels.names(relation(stored));
    return groups.columns.stream().map(group -> position(group.column(), names)).toList();
  }

  private static int position(String name, List<String> names) {
    return Iterables.indexOf(names, name::equalsIgnoreCase);
  }

  static String name(ColumnReferenceContext column) {
    return ParseTrees.name(column.label() != null ? column.label() : column.identifier());
  }

  /** The groups, the time, the measure and some further columns of the rows that WHERE keeps. */
  private RelNode slice(
      SqlNode from, ForecastGroups groups, List<String> time, List<ColumnSchema> further) {
    ExpressionBuilder expressions = new ExpressionBuilder(context);
    List<SqlNode> items = new ArrayList<>(groups.items());
    Token timeToken = forecast.time == null ? where : context.at(forecast.time);
    items.add(SqlNodes.identifier(timeToken, time.toArray(String[]::new)));
    SqlNode measure =
        forecast.measure == null
            ? expressions.constant(forecast, DataType.BOOLEAN, true)
            : RowExpressions.ofOneRow(context, forecast.measure);
    items.add(SqlNodes.alias(where, measure, "$measure"));
    further.forEach(field -> items.add(SqlNodes.identifier(where, field.name())));
    SqlSelect select = SqlNodes.select(where, items, from);
    select.setWhere(forecast.where == null ? null : expressions.condition(forecast.where));
    return translation.plan(select);
  }

  /**
   * A slice within the bounds, with its measure as a DOUBLE and no more detail in its times than is
   * needed.
   */
  private RelNode prepared(RelNode slice, ForecastGroups groups, ForecastOptions options) {
    int timeColumn = groups.columns.size();
    List<RexNode> columns = new ArrayList<>(Rels.columns(slice, Rels.range(0, Rels.width(slice))));
    RexNode time = columns.get(timeColumn);
    RexNode inBounds = Rex.TRUE;
    TimeSpan bounds = options.time().bounds();
    if (bounds != null) {
      inBounds =
          Rex.and(
              List.of(
                  Forecast.compare(time, ">=", bounds.first()),
                  Forecast.compare(time, "<=", bounds.last())));
    }
    TimeStep step = options.time().step();
    if (step != null && Rex.type(time).equals(DataType.TIMESTAMP)) {
      columns.set(timeColumn, Rex.call("date_trunc", Rex.text(step.resolution().word()), time));
    }
    columns.set(timeColumn + 1, measure(columns.get(timeColumn + 1)));
    List<String> names = new ArrayList<>(Rels.names(slice));
    names.set(
        timeColumn + 1, forecast.measure == null ? "1" : RowExpressions.text(forecast.measure));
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
}
