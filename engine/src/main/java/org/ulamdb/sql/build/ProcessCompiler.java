package org.ulamdb.sql.build;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.DataType;
import org.ulamdb.catalog.Definition;
import org.ulamdb.function.TypeCoercion;
import org.ulamdb.grammar.NearMiss;
import org.ulamdb.grammar.UlamParser.ColumnReferenceContext;
import org.ulamdb.grammar.UlamParser.CreateProcessContext;
import org.ulamdb.grammar.UlamParser.ForEachContext;
import org.ulamdb.grammar.UlamParser.FunctionCallContext;
import org.ulamdb.grammar.UlamParser.NamedVgCallContext;
import org.ulamdb.grammar.UlamParser.QueryContext;
import org.ulamdb.grammar.UlamParser.SelectExpressionContext;
import org.ulamdb.grammar.UlamParser.SelectItemContext;
import org.ulamdb.grammar.UlamParser.SelectTermContext;
import org.ulamdb.grammar.UlamParser.WrittenProcessContext;
import org.ulamdb.process.PathInputs;
import org.ulamdb.sql.rel.Apply;
import org.ulamdb.sql.rel.OuterParameter;
import org.ulamdb.sql.rel.PathRow;
import org.ulamdb.sql.rel.PlanGraph;
import org.ulamdb.sql.rel.ProcessPlan;
import org.ulamdb.sql.rel.Randomness;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.syntax.ParseTrees;
import org.ulamdb.sql.syntax.Positions;
import org.ulamdb.sql.syntax.QueryForm;
import org.ulamdb.sql.syntax.QueryOperator;
import org.ulamdb.sql.syntax.SqlNodes;
import org.ulamdb.vg.fitted.Fitted;

/** Plans the START and the STEP of a process, and finds the types of its state. */
public final class ProcessCompiler {
  private final QueryCompiler compiler;
  private final CreateProcessContext create;
  private final WrittenProcessContext body;
  private final Definition definition;
  private final Function<Supplier<ProcessPlan>, ProcessPlan> guard;

  /** Takes a guard, which runs work on the text and says in an error where that comes from. */
  ProcessCompiler(
      QueryCompiler compiler,
      CreateProcessContext create,
      WrittenProcessContext body,
      Definition definition,
      Function<Supplier<ProcessPlan>, ProcessPlan> guard) {
    this.guard = guard;
    this.compiler = compiler;
    this.create = create;
    this.body = body;
    this.definition = definition;
  }

  /** The parameters. One that has no declared type has that of NULL. */
  List<ColumnSchema> parameters() {
    ParseTrees.names(create.processParameter().stream().map(each -> each.identifier()).toList());
    return create.processParameter().stream()
        .map(
            each -> {
              requireNotStep(ParseTrees.name(each.identifier()), each);
              return new ColumnSchema(
                  ParseTrees.name(each.identifier()),
                  each.type() == null ? DataType.NULL : ParseTrees.type(each.type()));
            })
        .toList();
  }

  private static void requireNotStep(String name, ParserRuleContext where) {
    if (name.equalsIgnoreCase(ProcessResolver.STEP.name())) {
      throw Positions.invalid(
          where, "In a process, step is the number of the step. Choose another name.");
    }
  }

  ProcessPlan plan(List<DataType> argumentTypes) {
    List<ColumnSchema> arguments =
        Rels.fields(parameters().stream().map(ColumnSchema::name).toList(), argumentTypes);
    return plan(arguments, ImmutableBitSet.of());
  }

  private ProcessPlan plan(List<ColumnSchema> arguments, ImmutableBitSet random) {
    return guard.apply(
        () -> create.keys == null ? rowValued(arguments, random) : tableValued(arguments, random));
  }

  /**
   * One plan serves ordinary and random arguments alike, unless they may choose the history of a
   * fit.
   */
  private ProcessPlan rowValued(List<ColumnSchema> arguments, ImmutableBitSet random) {
    boolean fits =
        Stream.concat(
                ParseTrees.find(body, FunctionCallContext.class).stream()
                    .filter(call -> call.identifier(0) != null)
                    .map(CallBuilder::name),
                ParseTrees.find(body, NamedVgCallContext.class).stream()
                    .map(call -> ParseTrees.name(call.function)))
            .anyMatch(Fitted.NAME::equalsIgnoreCase);
    ImmutableBitSet ordinary =
        fits ? ImmutableBitSet.range(arguments.size()).except(random) : ImmutableBitSet.of();
    Function<List<ColumnSchema>, PathRow> row =
        values ->
            new PathRow(
                compiler.cluster(), values, ImmutableBitSet.range(values.size()).except(ordinary));
    Apply start = part(body.first, row.apply(inputs(arguments, List.of())), null);
    Parts parts =
        parts(
            start,
            arguments,
            (state, helpers) -> {
              // A path carries its helpers, but the next step cannot see them.
              List<ColumnSchema> hidden =
                  helpers.stream()
                      .map(each -> new ColumnSchema("$" + each.name(), each.type()))
                      .toList();
              Apply step =
                  part(body.next, row.apply(Rels.concat(inputs(arguments, state), hidden)), null);
              return new Step(
                  step, () -> withOldValues(step, state, PathInputs.firstState(arguments.size())));
            });
    return new ProcessPlan.Written(
        definition.name(),
        arguments.size(),
        parts.start(),
        parts.step(),
        fits ? Optional.of(others -> plan(arguments, others)) : Optional.empty());
  }

  private ProcessPlan tableValued(List<ColumnSchema> arguments, ImmutableBitSet random) {
    PathRow row = new PathRow(compiler.cluster(), inputs(arguments, List.of()), random);
    StateTable table = new StateTable(definition.name(), create.keys);
    Apply start = part(body.first, row, null);
    Parts parts =
        parts(
            PathRow.withQuery(start, table.keysFirst(start.right(), body.first)),
            arguments,
            (state, helpers) -> {
              Apply step = part(body.next, row, table.declare(compiler.cluster(), state));
              return new Step(
                  step,
                  () -> PathRow.withQuery(step, table.withOldValues(step.right(), body.next)));
            });
    return new ProcessPlan.TableValued(
        definition.name(),
        arguments.size(),
        table.keys(),
        parts.start(),
        parts.step(),
        table.rows(),
        Optional.of(others -> plan(arguments, others)));
  }

  /** A START and a STEP that give the same columns: the state's, and then the helpers. */
  private record Parts(Apply start, Apply step) {}

  /** A STEP as it was written, and the same followed by the old values of the state. */
  private record Step(Apply written, Supplier<Apply> withOldValues) {}

  /** Takes the way to plan the STEP for some state columns and helpers. */
  private Parts parts(
      Apply start,
      List<ColumnSchema> arguments,
      BiFunction<List<ColumnSchema>, List<ColumnSchema>, Step> planStep) {
    requireNames(body.first);
    requireNames(body.next);
    List<String> names = Rels.names(start.right());
    names.forEach(name -> requireNotStep(name, body.first));
    List<DataType> types = Rels.types(start.right());
    List<ColumnSchema> helpers = List.of();
    // The step may widen the state's types, which changes what it reads. Types only widen, so
    // repeating this comes to an end.
    while (true) {
      List<ColumnSchema> state = Rels.fields(names, types);
      Step step = planStep.apply(state, helpers);
      List<ColumnSchema> found = helpers(step.written(), arguments, state);
      List<DataType> widened = widen(state, Rels.fields(step.written().right()));
      if (widened.equals(types) && found.equals(helpers)) {
        List<ColumnSchema> all = Rels.concat(state, helpers);
        List<DataType> allTypes = all.stream().map(ColumnSchema::type).toList();
        return new Parts(
            cast(withNulls(start, helpers), allTypes), cast(inOrder(step, all), allTypes));
      }
      types = widened;
      helpers = found;
    }
  }

  /** The items of STEP that START lacks. */
  private List<ColumnSchema> helpers(
      Apply step, List<ColumnSchema> arguments, List<ColumnSchema> state) {
    List<ColumnSchema> given = Rels.fields(step.right());
    List<String> unset =
        state.stream().map(ColumnSchema::name).filter(name -> indexOf(name, given) < 0).toList();
    List<ColumnSchema> helpers =
        given.stream().filter(each -> indexOf(each.name(), state) < 0).toList();
    for (ColumnSchema helper : helpers) {
      String name = helper.name();
      requireNotStep(name, body.next);
      if (indexOf(name, arguments) >= 0) {
        throw Positions.invalid(
            body.next,
            "STEP sets %1$s, which is a parameter. To let it change from step to step, add %1$s to START. Otherwise choose another name."
                .formatted(name));
      }
      List<String> meant = NearMiss.of(name, unset);
      if (!meant.isEmpty() && !isMentioned(name)) {
        throw Positions.invalid(
            body.next,
            "STEP gives a column %1$s, which START lacks, and never sets %2$s. Did you mean %2$s? If %1$s is a helper, add %2$s to STEP as it is."
                .formatted(name, meant.get(0)));
      }
    }
    return helpers;
  }

  private boolean isMentioned(String name) {
    return ParseTrees.find(body.next, ColumnReferenceContext.class).stream()
        .anyMatch(
            reference ->
                ParseTrees.name(
                        reference.label() != null ? reference.label() : reference.identifier())
                    .equalsIgnoreCase(name));
  }

  /** The START, with NULL for each helper. */
  private static Apply withNulls(Apply start, List<ColumnSchema> helpers) {
    return PathRow.withQuery(
        start,
        Rels.extend(
            start.right(),
            helpers.stream().<RexNode>map(each -> Rex.literal(each.type(), null)).toList(),
            helpers.stream().map(ColumnSchema::name).toList()));
  }

  /** What STEP refers to. A state column hides a parameter of the same name. */
  public static List<ColumnSchema> inputs(List<ColumnSchema> arguments, List<ColumnSchema> state) {
    List<ColumnSchema> inputs = new ArrayList<>();
    for (ColumnSchema argument : arguments) {
      boolean hidden = indexOf(argument.name(), state) >= 0;
      inputs.add(hidden ? new ColumnSchema("$" + argument.name(), argument.type()) : argument);
    }
    inputs.add(ProcessResolver.STEP);
    inputs.addAll(state);
    return inputs;
  }

  static int indexOf(String name, List<ColumnSchema> fields) {
    return IntStream.range(0, fields.size())
        .filter(i -> fields.get(i).name().equalsIgnoreCase(name))
        .findFirst()
        .orElse(-1);
  }

  private Apply part(QueryContext query, PathRow row, @Nullable RelNode state) {
    CompilationUnit translation = new CompilationUnit(compiler, create, definition.origin());
    BuildContext context = translation.context();
    if (state == null) {
      StateTable.requireNotRead(query, compiler, create.keys != null);
    }
    SqlNode built =
        new QueryBuilder(state == null ? context : StateTable.inReach(context, state)).query(query);
    Apply part = overPath(translation, query.getStart(), row, definition.name(), built);
    List<ForEachContext> loops = ParseTrees.find(query, ForEachContext.class);
    if (!loops.isEmpty()
        && PlanGraph.withSubqueries(part.right()).anyMatch(ProcessCompiler::drawsInLoop)) {
      throw Positions.unsupported(
          loops.get(0).getStart(),
          "A process cannot draw in a FOR EACH. To draw at each step, call the function in a SELECT over the table. To draw once for a path, make the FOR EACH a random table.");
    }
    return part;
  }

  private static boolean drawsInLoop(RelNode node) {
    return node instanceof Apply apply && apply.loop().isPresent() && Randomness.of(apply).draws();
  }

  /** Plans a query as the body of a FOR EACH over a {@link PathRow}. */
  public static Apply overPath(
      CompilationUnit translation, Token where, PathRow row, String alias, SqlNode query) {
    SqlNode rows = SqlNodes.selectAll(where, SqlNodes.identifier(where, translation.register(row)));
    SqlNode loop = QueryOperator.call(new QueryForm.Loop(List.of()), where, List.of(rows));
    RelNode plan = translation.plan(lateral(translation, where, loop, alias, query));
    return (Apply) plan.getInput(0);
  }

  /** The columns of a query that sees those of a table. */
  public static SqlNode lateral(
      CompilationUnit translation, Token where, SqlNode table, String alias, SqlNode query) {
    String name = translation.generateName();
    List<SqlNode> from =
        List.of(
            SqlNodes.alias(where, table, alias),
            SqlNodes.alias(where, SqlNodes.lateral(where, query), name));
    return SqlNodes.select(
        where, List.of(SqlNodes.star(where, name)), SqlNodes.product(where, from).orElseThrow());
  }

  private static void requireNames(QueryContext query) {
    if (!(query.queryTerm() instanceof SelectTermContext term)) {
      return;
    }
    List<ParserRuleContext> names = new ArrayList<>();
    for (SelectItemContext item : term.select().selectItem()) {
      if (item instanceof SelectExpressionContext column) {
        names.add(nameOf(column));
      }
    }
    ParseTrees.names(names);
  }

  private static ParserRuleContext nameOf(SelectExpressionContext column) {
    if (column.label() != null || column.identifier() != null) {
      return column.label() != null ? column.label() : column.identifier();
    }
    ColumnReferenceContext reference =
        ParseTrees.sole(column.expression(), ColumnReferenceContext.class)
            .orElseThrow(
                () ->
                    Positions.invalid(
                        column, "Say which state column this is, as in expression AS name."));
    return reference.label() != null ? reference.label() : reference.identifier();
  }

  /** A step followed by the old state, which is among its inputs from {@code firstState} on. */
  private static Apply withOldValues(Apply step, List<ColumnSchema> state, int firstState) {
    Map<OuterParameter, Integer> parameters = new LinkedHashMap<>(step.parameters());
    List<RexNode> values = new ArrayList<>();
    for (ColumnSchema column : state) {
      OuterParameter old = new OuterParameter(column.name(), column.type(), true);
      parameters.put(old, firstState + values.size());
      values.add(old.reference());
    }
    RelNode rows =
        Rels.extend(step.right(), values, state.stream().map(ColumnSchema::name).toList());
    return new Apply(step.input(), rows, false, parameters, step.loop().orElse(null));
  }

  /** A step with some columns in their order. A state column that it leaves out keeps its value. */
  private static Apply inOrder(Step step, List<ColumnSchema> columns) {
    List<ColumnSchema> given = Rels.fields(step.written().right());
    boolean complete = columns.stream().allMatch(column -> indexOf(column.name(), given) >= 0);
    Apply rows = complete ? step.written() : step.withOldValues().get();
    List<Integer> positions = new ArrayList<>();
    for (ColumnSchema column : columns) {
      int position = indexOf(column.name(), given);
      positions.add(position >= 0 ? position : given.size() + positions.size());
    }
    return PathRow.withQuery(
        rows,
        Rels.project(
            rows.right(),
            Rels.columns(rows.right(), positions),
            columns.stream().map(ColumnSchema::name).toList()));
  }

  private List<DataType> widen(List<ColumnSchema> state, List<ColumnSchema> stepped) {
    List<DataType> types = new ArrayList<>();
    for (ColumnSchema column : state) {
      int position = indexOf(column.name(), stepped);
      DataType next = position < 0 ? column.type() : stepped.get(position).type();
      types.add(
          TypeCoercion.common(column.type(), next)
              .orElseThrow(
                  () ->
                      Positions.invalid(
                          body.next,
                          "The state column %s is %s in START but %s in STEP. Cast one to the type of the other."
                              .formatted(column.name(), column.type(), next))));
    }
    return types;
  }

  private static Apply cast(Apply part, List<DataType> types) {
    return PathRow.withQuery(part, Rels.cast(part.right(), types));
  }
}
