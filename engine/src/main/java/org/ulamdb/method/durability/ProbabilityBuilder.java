package org.ulamdb.method.durability;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.util.ImmutableBitSet;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.DataType;
import org.ulamdb.grammar.UlamParser.ArgumentContext;
import org.ulamdb.grammar.UlamParser.ForEachContext;
import org.ulamdb.grammar.UlamParser.IdentifierContext;
import org.ulamdb.grammar.UlamParser.ProbabilityContext;
import org.ulamdb.method.durability.paths.DurabilityOptions;
import org.ulamdb.sql.build.BuildContext;
import org.ulamdb.sql.build.CallBuilder;
import org.ulamdb.sql.build.CompilationUnit;
import org.ulamdb.sql.build.ExpressionBuilder;
import org.ulamdb.sql.build.ProcessCompiler;
import org.ulamdb.sql.build.ProcessFunction;
import org.ulamdb.sql.build.ProcessResolver;
import org.ulamdb.sql.build.QueryBuilder;
import org.ulamdb.sql.build.StateTable;
import org.ulamdb.sql.rel.Apply;
import org.ulamdb.sql.rel.OuterParameter;
import org.ulamdb.sql.rel.PathRow;
import org.ulamdb.sql.rel.ProcessPlan;
import org.ulamdb.sql.rel.Randomness;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.syntax.ExpressionForm;
import org.ulamdb.sql.syntax.ExpressionOperator;
import org.ulamdb.sql.syntax.OptionList;
import org.ulamdb.sql.syntax.ParseTrees;
import org.ulamdb.sql.syntax.Positions;
import org.ulamdb.sql.syntax.SqlNodes;
import org.ulamdb.vg.VgFunction;

/** Plans PROBABILITY OF. */
final class ProbabilityBuilder {
  private static final String PATHS = "PATHS";
  private static final String LEVELS = "LEVELS";
  private static final String RATIO = "RATIO";
  private static final double DEFAULT_ERROR = 0.05;
  private static final double MAX_RATIO = 100;
  private static final int EXAMPLES = 10;

  private final BuildContext context;
  private final CompilationUnit translation;
  private final ProbabilityContext written;
  private final Token where;

  ProbabilityBuilder(BuildContext context, ProbabilityContext written) {
    this.context = context.detached();
    this.written = written;
    translation = context.translation();
    where = context.at(written);
  }

  MultiLevelSplit build() {
    ProcessFunction process = translation.compiler().processes().function(written.process);
    List<ArgumentContext> arguments = CallBuilder.arguments(written.arguments());
    RelNode rows = rows(Rels.concat(CallBuilder.values(arguments), List.of(written.steps)));
    List<ColumnSchema> fields = Rels.fields(rows);
    int first = fields.size() - arguments.size() - 1;
    List<String> names = CallBuilder.names(arguments);
    List<VgFunction.Scalar> scalars =
        Rels.range(0, names.size()).stream()
            .map(
                i ->
                    new VgFunction.Scalar(
                        names.get(i).isEmpty() ? null : names.get(i), fields.get(first + i).type()))
            .toList();
    ProcessFunction.Bound bound =
        Positions.at(context.at(written.process), () -> process.bind(scalars));

    List<RexNode> columns = new ArrayList<>(Rels.columns(rows, Rels.range(0, first)));
    Map<Integer, ParserRuleContext> random = new HashMap<>();
    for (int source : bound.sources()) {
      DataType type = bound.types().get(source);
      boolean isRandom = Randomness.of(rows).isRandom(first + source);
      if (isRandom) {
        random.put(columns.size() - first, CallBuilder.values(arguments).get(source));
      }
      columns.add(
          isRandom ? Rex.literal(type, null) : Rex.cast(Rels.column(rows, first + source), type));
    }
    columns.add(number(Rels.column(rows, fields.size() - 1), written.steps, "The number of steps"));
    List<ColumnSchema> loopColumns = fields.subList(0, first);
    List<String> columnNames = new ArrayList<>(Rels.names(rows).subList(0, first));
    columnNames.addAll(process.parameterNames());
    columnNames.add("steps");
    RelNode ordered = Rels.project(rows, columns, columnNames);
    requireOrdinary(ordered);

    List<ColumnSchema> parameters =
        Rels.fields(
            process.parameterNames(), Rels.types(ordered).subList(first, columns.size() - 1));
    OptionList options =
        new OptionList(
            written.option(),
            List.of("METHOD", "ERROR", "BUDGET", RATIO, LEVELS, PATHS),
            value -> translation.compiler().constants().evaluate(context, value).value());
    MultiLevelSplit split =
        new MultiLevelSplit(
            ordered,
            loopColumns,
            target(bound.plan(), parameters, loopColumns, random),
            request(options),
            options.text(PATHS));
    split.pathsTable().ifPresent(name -> requireRoomForPaths(name, split, options));
    return split;
  }

  private void requireOrdinary(RelNode rows) {
    if (Randomness.of(rows).isRandom()) {
      throw Positions.unsupported(
          context.at(written.forEach() != null ? written.forEach() : written.steps),
          "The steps and the FOR EACH of PROBABILITY OF cannot be random. Loop over ordinary columns, and read random ones"
              + " in a subquery among the arguments. For a random horizon, pass it as an argument and compare step with it.");
    }
  }

  /** Takes the expressions of the arguments that are random, by parameter. */
  private MultiLevelSplit.Target target(
      ProcessPlan declared,
      List<ColumnSchema> parameters,
      List<ColumnSchema> loopColumns,
      Map<Integer, ParserRuleContext> random) {
    ImmutableBitSet randomParameters = ImmutableBitSet.of(random.keySet());
    ProcessPlan process = declared.forRandomParameters(randomParameters);
    Optional<RelNode> state =
        process instanceof ProcessPlan.TableValued table
            ? Optional.of(
                StateTable.of(
                    translation.compiler().cluster(), table.name(), table.columns(), table.keys()))
            : Optional.empty();
    BuildContext seen = state.map(rows -> StateTable.inReach(context, rows)).orElse(context);
    return new MultiLevelSplit.Target(
        process,
        new MultiLevelSplit.Arguments(arguments(parameters, loopColumns, random), randomParameters),
        condition(
            seen,
            ProcessCompiler.inputs(parameters, state.isPresent() ? List.of() : process.columns()),
            loopColumns),
        state,
        written.THROUGHOUT() != null,
        text());
  }

  private Apply arguments(
      List<ColumnSchema> parameters,
      List<ColumnSchema> loopColumns,
      Map<Integer, ParserRuleContext> random) {
    String row =
        written.forEach() == null
            ? translation.generateName()
            : ParseTrees.name(written.forEach().variable);
    List<ColumnSchema> inputs = new ArrayList<>();
    List<SqlNode> values = new ArrayList<>();
    for (ColumnSchema parameter : Rels.concat(parameters, List.of(ProcessResolver.STEP))) {
      String hidden = translation.generateName();
      ParserRuleContext expression = random.get(inputs.size());
      values.add(
          expression == null
              ? SqlNodes.identifier(where, row, hidden)
              : value(context, expression));
      inputs.add(new ColumnSchema(hidden, parameter.type()));
    }
    inputs.addAll(parameters.size(), loopColumns);
    Apply query =
        ProcessCompiler.overPath(
            translation,
            where,
            new PathRow(translation.compiler().cluster(), inputs),
            row,
            SqlNodes.row(where, values));
    RelNode declared = Rels.select(query.right(), Rels.range(0, parameters.size()));
    return PathRow.withQuery(
        query, Rels.cast(declared, parameters.stream().map(ColumnSchema::type).toList()));
  }

  private SqlNode value(BuildContext seen, ParserRuleContext expression) {
    SqlNode value = new ExpressionBuilder(seen).visit(expression);
    if (ExpressionOperator.contains(
        value, List.of(ExpressionForm.Aggregated.class, ExpressionForm.Windowed.class))) {
      throw Positions.invalid(
          context.at(expression),
          "PROBABILITY OF looks at one state at a time, so it takes no aggregate or window function."
              + " Keep a running total or maximum as a state column of the process. If the state is a table, aggregate it in a subquery, as in (SELECT SUM(x) FROM state).");
    }
    return value;
  }

  /** The loop row's columns, if there is one, and then some values. */
  private RelNode rows(List<? extends ParserRuleContext> values) {
    List<SqlNode> items =
        SqlNodes.numbered(where, values.stream().map(each -> value(context, each)).toList());
    ForEachContext loop = written.forEach();
    SqlNode select =
        loop == null
            ? SqlNodes.select(where, items, null)
            : SqlNodes.select(
                where,
                Rels.concat(List.of(SqlNodes.star(where)), items),
                SqlNodes.alias(
                    where,
                    new QueryBuilder(context).loopRows(loop),
                    ParseTrees.name(loop.variable)));
    return translation.plan(select);
  }

  private RexNode number(RexNode value, ParserRuleContext source, String what) {
    DataType type = Rex.type(value);
    if (!type.isNumeric()) {
      throw Positions.invalid(context.at(source), what + " must be a number, but is " + type + ".");
    }
    return Rex.cast(value, DataType.DOUBLE);
  }

  /**
   * The condition and the guide. A state column hides one of the loop row, and that a parameter.
   */
  private Apply condition(
      BuildContext seen, List<ColumnSchema> stepInputs, List<ColumnSchema> loopColumns) {
    ExpressionBuilder expressions = new ExpressionBuilder(context);
    List<SqlNode> values =
        new ArrayList<>(
            List.of(
                expressions.form(
                    ExpressionForm.Lazy.AND, written.condition, value(seen, written.condition))));
    if (written.guide != null) {
      values.add(value(seen, written.guide));
    }
    String row = translation.generateName();
    List<ColumnSchema> inputs = new ArrayList<>(stepInputs);
    List<SqlNode> loopItems = new ArrayList<>();
    for (ColumnSchema column : loopColumns) {
      String hidden = translation.generateName();
      inputs.add(new ColumnSchema(hidden, column.type()));
      loopItems.add(SqlNodes.alias(where, SqlNodes.identifier(where, row, hidden), column.name()));
    }
    translation.declare(loopColumns.stream().map(ColumnSchema::name).toList());
    List<SqlNode> stateItems =
        stepInputs.stream()
            .dropWhile(input -> !input.equals(ProcessResolver.STEP))
            .<SqlNode>map(input -> SqlNodes.identifier(where, row, input.name()))
            .toList();
    SqlNode query = seeing(stateItems, written.process, SqlNodes.row(where, values));
    if (written.forEach() != null) {
      query = seeing(loopItems, written.forEach().variable, query);
    }
    Apply condition =
        ProcessCompiler.overPath(
            translation, where, new PathRow(translation.compiler().cluster(), inputs), row, query);
    if (OuterParameter.freeIn(condition.right()).contains(condition.loop().orElseThrow())) {
      throw Positions.unsupported(
          context.at(written.condition),
          "The condition and the guide cannot draw. Draw the value as a state column of the process, or in a random table.");
    }
    if (written.guide != null) {
      number(Rels.column(condition.right(), 1), written.guide, "The guide");
    }
    return condition;
  }

  private SqlNode seeing(List<SqlNode> columns, IdentifierContext alias, SqlNode query) {
    return ProcessCompiler.lateral(
        translation, where, SqlNodes.select(where, columns, null), ParseTrees.name(alias), query);
  }

  private String text() {
    return "%s %s %s steps of %s"
        .formatted(
            Positions.text(written.condition),
            written.THROUGHOUT() != null ? "throughout" : "within",
            Positions.text(written.steps),
            ParseTrees.name(written.process))
        .replaceAll("\\s+", " ");
  }

  private DurabilityOptions request(OptionList options) {
    DurabilityOptions.Method method =
        options
            .choice("METHOD", DurabilityOptions.Method.class)
            .orElse(DurabilityOptions.Method.AUTO);
    for (String name : List.of(LEVELS, RATIO)) {
      if (method == DurabilityOptions.Method.SRS && options.has(name)) {
        throw options.invalid(
            name, "Plain sampling does not split. Remove " + name + ", or METHOD.");
      }
    }
    Optional<Double> ratio = options.number(RATIO);
    if (ratio.filter(value -> value < 1.5 || value > MAX_RATIO).isPresent()) {
      throw options.invalid(RATIO, "RATIO must be a number from 1.5 to 100.");
    }
    List<Double> levels = options.numbers(LEVELS).orElse(List.of());
    if (Set.copyOf(levels).size() < levels.size()) {
      throw options.invalid(LEVELS, "LEVELS has a value twice. Remove one.");
    }
    return new DurabilityOptions(
        method,
        options.share("ERROR").orElse(DEFAULT_ERROR),
        options.whole("BUDGET", 1, Long.MAX_VALUE / 2),
        ratio,
        levels,
        options.has(PATHS) ? EXAMPLES : 0);
  }

  /** Only the paths of an earlier run are replaced, so that a slip loses no data. */
  private void requireRoomForPaths(String name, MultiLevelSplit split, OptionList options) {
    if (name.isBlank() || name.startsWith("$")) {
      throw options.invalid(PATHS, "PATHS must be the name of a table, as in 'examples'.");
    }
    if (!translation.compiler().isFreeFor(name, split.pathColumns())) {
      throw options.invalid(
          PATHS,
          "The name %s is taken by something other than such paths. Drop it first, or choose another name."
              .formatted(name));
    }
  }
}
