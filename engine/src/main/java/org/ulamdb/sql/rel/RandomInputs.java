package org.ulamdb.sql.rel;

import com.google.common.collect.Iterables;
import com.google.common.collect.Streams;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rex.RexNode;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.process.PathTable;
import org.ulamdb.vg.VgCall;
import org.ulamdb.vg.fitted.Fitted;

/**
 * The random tables and fits that the parts of a process read. They keep their values along a path,
 * so each is taken out of the parts and becomes a further argument: one for each column if it has
 * one row, and otherwise one that stands for its rows.
 */
public final class RandomInputs {
  private final int parameters;
  private final List<Input> rows = new ArrayList<>();
  private final List<Input> tables = new ArrayList<>();
  private final Map<RelNode, RelNode> replacements = new HashMap<>();
  private boolean complete = true;

  /**
   * A query that depends at most on the arguments.
   *
   * @param arguments for each of its parameters, the number of the process's that it is
   * @param values what stands for it in the parts
   */
  public record Input(
      RelNode query, Map<OuterParameter, Integer> arguments, List<OuterParameter> values) {}

  /** Takes the number of the process's parameters. */
  public RandomInputs(int parameters) {
    this.parameters = parameters;
  }

  /**
   * A part without its random inputs. It cannot run before {@link #bound} has said where they are.
   */
  public Apply takeFrom(Apply part) {
    Map<OuterParameter, Integer> arguments = new HashMap<>();
    part.parameters()
        .forEach(
            (parameter, column) -> {
              if (column >= 1 && column <= parameters) {
                arguments.put(parameter, column - 1);
              }
            });
    RelNode rest =
        new PlanSubstitution(
                node -> replace(node, arguments),
                expression -> replace(expression, part.getCluster(), arguments))
            .applyTo(part.right());
    return PathRow.withQuery(part, rest);
  }

  private Optional<RelNode> replace(RelNode node, Map<OuterParameter, Integer> arguments) {
    if (!Randomness.of(node).draws()) {
      return Optional.of(node);
    }
    if (!isFixedAlongPath(node, arguments)) {
      complete &= !(node instanceof Generate call && call.loop().isEmpty());
      return Optional.empty();
    }
    return Optional.of(
        replacements.computeIfAbsent(
            node, query -> hasOneRow(query) ? row(query, arguments) : table(query, arguments)));
  }

  /** A subquery has one value even if its plan does not show that it has one row. */
  private Optional<RexNode> replace(
      RexNode expression, RelOptCluster cluster, Map<OuterParameter, Integer> arguments) {
    return Rex.operator(expression, Subquery.class)
        .filter(
            subquery ->
                Rex.operands(expression).isEmpty() && Randomness.of(subquery.query()).draws())
        .filter(subquery -> isFixedAlongPath(subquery.query(), arguments))
        .map(subquery -> Rels.project(Rels.unit(cluster), List.of(expression), List.of("value")))
        .map(query -> Rels.expressions(row(query, arguments)).get(0));
  }

  /**
   * A working table that is not that of a recursion within the node is the state, or that of one
   * around it.
   */
  private static boolean isFixedAlongPath(RelNode node, Map<OuterParameter, Integer> arguments) {
    if (!arguments.keySet().containsAll(OuterParameter.freeIn(node))) {
      return false;
    }
    List<RelNode> nodes = PlanGraph.withSubqueries(node).toList();
    List<Recursion.Previous> own =
        Streams.stream(Iterables.filter(nodes, Recursion.class)).map(Recursion::previous).toList();
    return Iterables.all(Iterables.filter(nodes, Recursion.Previous.class), own::contains);
  }

  private static boolean hasOneRow(RelNode node) {
    boolean isFit = node instanceof Generate call && call.site().call().name().equals(Fitted.NAME);
    return isFit
        || Rels.hasExactlyOneRow(node)
        || (node instanceof LogicalProject && hasOneRow(node.getInput(0)));
  }

  private RelNode row(RelNode query, Map<OuterParameter, Integer> arguments) {
    List<OuterParameter> values =
        Rels.fields(query).stream()
            .map(field -> new OuterParameter(field.name(), field.type(), true))
            .toList();
    rows.add(new Input(query, arguments, values));
    return Rels.project(
        Rels.unit(query.getCluster()),
        values.stream().map(Symbol::reference).toList(),
        Rels.names(query));
  }

  private RelNode table(RelNode query, Map<OuterParameter, Integer> arguments) {
    OuterParameter reference = new OuterParameter("$table", PathTable.TYPE, true);
    RelNode identified =
        new Generate(
            List.of(query),
            new CallSite(PathTable.rowIdentity(), 0, true),
            List.of(),
            null,
            new Generate.Unit.EachRow(0));
    tables.add(new Input(identified, arguments, List.of(reference)));
    return rowsOf(reference, query);
  }

  /**
   * The rows of the {@link PathTable} that a parameter refers to. They are like those of a model.
   */
  public static RelNode rowsOf(OuterParameter reference, RelNode model) {
    Randomness random = Randomness.of(model);
    List<VgCall.Output> outputs =
        Streams.mapWithIndex(
                Rels.fields(model).stream(),
                (field, i) ->
                    new VgCall.Output(field.name(), field.type(), random.isRandom((int) i)))
            .toList();
    RelNode generated =
        new Generate(
            List.of(
                Rels.project(
                    Rels.unit(model.getCluster()),
                    List.of(reference.reference()),
                    List.of(reference.getName()))),
            new CallSite(PathTable.scan(outputs, random.presence()), 0, true),
            List.of(0),
            Map.of(),
            null,
            new Generate.Unit.Once());
    return Rels.select(generated, Rels.range(1, Rels.width(generated)));
  }

  public boolean isEmpty() {
    return complete && rows.isEmpty() && tables.isEmpty();
  }

  /**
   * False if a variable is left in the parts that is not drawn afresh at each step: a fit that
   * depends on the state.
   */
  public boolean isComplete() {
    return complete;
  }

  /** The inputs of several rows, each of which is followed by its identity. */
  public List<Input> tables() {
    return tables;
  }

  /** The number of the process's parameters, with the further ones. */
  public int allParameters() {
    return parameters + values().size();
  }

  /** The further arguments: the columns of the inputs of one row, and then the {@link #tables}. */
  private List<OuterParameter> values() {
    return Stream.concat(rows.stream(), tables.stream())
        .flatMap(input -> input.values().stream())
        .toList();
  }

  /** Appends the inputs of one row to a row whose first columns are the arguments. */
  public RelNode appendRows(RelNode arguments) {
    RelNode all = arguments;
    for (Input input : rows) {
      all = new Apply(all, input.query(), false, input.arguments(), null);
    }
    return all;
  }

  /** A part whose inputs have been taken, over a row that has them after the arguments. */
  public Apply bound(Apply part) {
    List<OuterParameter> values = values();
    List<ColumnSchema> fields = new ArrayList<>(Rels.fields(part.input()));
    fields.addAll(
        1 + parameters,
        values.stream()
            .map(value -> new ColumnSchema("$" + value.getName(), value.type()))
            .toList());
    Map<OuterParameter, Integer> columns = new LinkedHashMap<>(part.parameters());
    columns.replaceAll(
        (parameter, column) -> column > parameters ? column + values.size() : column);
    for (int i = 0; i < values.size(); i++) {
      columns.put(values.get(i), 1 + parameters + i);
    }
    return new Apply(
        new PathRow(part.getCluster(), fields.subList(1, fields.size())),
        part.right(),
        false,
        columns,
        part.loop().orElse(null));
  }
}
