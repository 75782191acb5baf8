package org.ulamdb.sql.build;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlNode;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.DataType;
import org.ulamdb.catalog.Definition;
import org.ulamdb.function.TypeCoercion;
import org.ulamdb.grammar.NearMiss;
import org.ulamdb.grammar.UlamParser.ColumnReferenceContext;
import org.ulamdb.grammar.UlamParser.CreateProcessContext;
import org.ulamdb.grammar.UlamParser.QueryContext;
import org.ulamdb.grammar.UlamParser.SelectExpressionContext;
import org.ulamdb.grammar.UlamParser.SelectItemContext;
import org.ulamdb.grammar.UlamParser.SelectTermContext;
import org.ulamdb.grammar.UlamParser.WrittenProcessContext;
import org.ulamdb.sql.rel.Apply;
import org.ulamdb.sql.rel.Generate;
import org.ulamdb.sql.rel.OuterParameter;
import org.ulamdb.sql.rel.PathRow;
import org.ulamdb.sql.rel.ProcessPlan;
import org.ulamdb.sql.rel.Randomness;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.rel.Subquery;
import org.ulamdb.sql.syntax.ParseTrees;
import org.ulamdb.sql.syntax.Positions;
import org.ulamdb.sql.syntax.QueryForm;
import org.ulamdb.sql.syntax.QueryOperator;
import org.ulamdb.sql.syntax.SqlNodes;

/** Plans the START and the STEP of a process, and finds the types of its state. */
public final class ProcessCompiler {
  private final QueryCompiler compiler;
  private final CreateProcessContext create;
  private final WrittenProcessContext body;
  private final Definition definition;

  ProcessCompiler(
      QueryCompiler compiler,
      CreateProcessContext create,
      WrittenProcessContext body,
      Definition definition) {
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
    Apply start = part(body.first, Rels.concat(arguments, List.of(ProcessResolver.STEP)));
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
      // A path carries its helpers, but the next step cannot see them.
      List<ColumnSchema> hidden =
          helpers.stream().map(each -> new ColumnSchema("$" + each.name(), each.type())).toList();
      List<ColumnSchema> inputs = inputs(arguments, state);
      Apply written = part(body.next, Rels.concat(inputs, hidden));
      List<ColumnSchema> found = helpers(written, arguments, state);
      Apply step = inStateOrder(written, state, found, 1 + inputs.size() - state.size());
      List<DataType> widened = widen(state, Rels.types(step.right()));
      if (widened.equals(types) && found.equals(helpers)) {
        List<DataType> all = Rels.concat(types, helpers.stream().map(ColumnSchema::type).toList());
        return new ProcessPlan.Written(
            definition.name(),
            arguments.size(),
            cast(withNulls(start, helpers), all),
            cast(step, all));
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
    return withRows(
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

  private static int indexOf(String name, List<ColumnSchema> fields) {
    return IntStream.range(0, fields.size())
        .filter(i -> fields.get(i).name().equalsIgnoreCase(name))
        .findFirst()
        .orElse(-1);
  }

  private Apply part(QueryContext query, List<ColumnSchema> inputs) {
    CompilationUnit translation = new CompilationUnit(compiler, create, definition.origin());
    SqlNode built = new QueryBuilder(translation.context()).query(query);
    Apply part = overPath(translation, query.getStart(), inputs, definition.name(), built);
    if (drawsOutside(part.right())) {
      throw Positions.unsupported(
          query.getStart(),
          "A process cannot read a random table or draw in a FOR EACH. Draw in its START or its"
              + " STEP, or pass the random value as an argument.");
    }
    return part;
  }

  /** Plans a query as the body of a FOR EACH over a {@link PathRow}. */
  public static Apply overPath(
      CompilationUnit translation,
      Token where,
      List<ColumnSchema> inputs,
      String alias,
      SqlNode query) {
    PathRow row = new PathRow(translation.compiler().cluster(), inputs);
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

  /** Whether a plan has a variable that is not drawn afresh for each step. */
  private static boolean drawsOutside(RelNode node) {
    if (!Randomness.of(node).draws()) {
      return false;
    }
    return (node instanceof Generate generate && generate.loop().isEmpty())
        || (node instanceof Apply apply && apply.loop().isPresent())
        || Stream.concat(
                node.getInputs().stream(), Rels.subqueries(node).stream().map(Subquery::query))
            .anyMatch(ProcessCompiler::drawsOutside);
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

  /**
   * The step with a column for each of the state's, and then the helpers. A state column that it
   * leaves out keeps its value, which is among the inputs from {@code firstState} on.
   */
  private static Apply inStateOrder(
      Apply step, List<ColumnSchema> state, List<ColumnSchema> helpers, int firstState) {
    List<ColumnSchema> columns = Rels.concat(state, helpers);
    List<String> names = columns.stream().map(ColumnSchema::name).toList();
    List<ColumnSchema> given = Rels.fields(step.right());
    Map<OuterParameter, Integer> parameters = new LinkedHashMap<>(step.parameters());
    List<RexNode> values = new ArrayList<>();
    for (ColumnSchema column : columns) {
      int position = indexOf(column.name(), given);
      if (position >= 0) {
        values.add(Rels.column(step.right(), position));
      } else {
        OuterParameter old = new OuterParameter(column.name(), column.type(), true);
        parameters.put(old, firstState + values.size());
        values.add(old.reference());
      }
    }
    RelNode ordered = Rels.project(step.right(), values, names);
    return new Apply(step.input(), ordered, false, parameters, step.loop().orElse(null));
  }

  private List<DataType> widen(List<ColumnSchema> state, List<DataType> stepped) {
    List<DataType> types = new ArrayList<>();
    for (ColumnSchema column : state) {
      DataType next = stepped.get(types.size());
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
    return withRows(part, Rels.cast(part.right(), types));
  }

  private static Apply withRows(Apply part, RelNode rows) {
    return (Apply) part.copy(part.getTraitSet(), List.of(part.input(), rows));
  }
}
