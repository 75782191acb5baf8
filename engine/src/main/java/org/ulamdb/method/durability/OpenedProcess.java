package org.ulamdb.method.durability;

import com.google.common.collect.Maps;
import com.google.common.collect.ObjectArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexNode;
import org.ulamdb.bundle.BoxedValues;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.exec.iterate.KeyedStateTable;
import org.ulamdb.plan.ProcessOpener;
import org.ulamdb.plan.physical.RowLookup;
import org.ulamdb.process.PathInputs;
import org.ulamdb.process.PathTable;
import org.ulamdb.process.RandomInputProcess;
import org.ulamdb.process.TableProcess;
import org.ulamdb.process.TableSummary;
import org.ulamdb.random.RandomNumberSource;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.build.ProcessResolver;
import org.ulamdb.sql.build.StateTable;
import org.ulamdb.sql.rel.Apply;
import org.ulamdb.sql.rel.OuterParameter;
import org.ulamdb.sql.rel.PathRow;
import org.ulamdb.sql.rel.PlanSubstitution;
import org.ulamdb.sql.rel.ProcessPlan;
import org.ulamdb.sql.rel.RandomInputs;
import org.ulamdb.sql.rel.Randomness;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.vg.process.StochasticProcess;

/**
 * The process of a PROBABILITY OF as its paths are simulated, with the condition moved onto the
 * same inputs. A state that is a table becomes a {@link TableProcess}, and what is random but fixed
 * along a path is carried by a {@link RandomInputProcess}.
 */
final class OpenedProcess {
  private final ProcessOpener opener;
  private final MultiLevelSplit.Target target;
  private final int parameters;
  private final RandomInputs inputs;
  private final OuterParameter state = new OuterParameter(StateTable.NAME, PathTable.TYPE, true);

  /** The process itself, which takes its random inputs as arguments. */
  private final StochasticProcess own;

  private final Optional<RandomInputProcess> carrying;
  private final Apply condition;

  /**
   * Takes the arguments, as constants. They matter only to a plan that has a {@link
   * ProcessPlan#recompiler}.
   */
  OpenedProcess(ProcessOpener opener, MultiLevelSplit.Target target, ColumnVector[] arguments) {
    this.opener = opener;
    this.target = target;
    parameters = Rels.width(target.arguments().query().right());
    inputs = new RandomInputs(parameters);
    Apply written = inputs.takeFrom(target.condition());
    own = open(target.process(), arguments);
    carrying =
        inputs.isEmpty() && target.arguments().random().isEmpty()
            ? Optional.empty()
            : Optional.of(carrying());
    condition = onState(inputs.bound(written));
  }

  StochasticProcess process() {
    return carrying.isPresent() ? carrying.get() : own;
  }

  /**
   * The condition and the guide, over the arguments, the step, all of the state and the loop row.
   */
  Apply condition() {
    return condition;
  }

  /** The arguments of {@link #process}. */
  ColumnVector[] arguments(ColumnVector[] declared, ColumnVector[] loopRow) {
    return carrying.isPresent()
        ? ObjectArrays.concat(declared, loopRow, ColumnVector.class)
        : declared;
  }

  /** The position of the first state column among the condition's inputs. */
  int firstState() {
    return carrying.isPresent()
        ? Rels.width(target.arguments().query().input())
        : PathInputs.firstState(parameters);
  }

  /** The rows of a path's state that its user sees, as constants. */
  List<ColumnVector[]> shown(ColumnVector[] paths, int position) {
    if (own instanceof TableProcess) {
      return PathTable.rowsAt(paths[placeOfTable()], position);
    }
    ColumnVector[] row = ColumnVector.allocate(own.stateTypes().subList(0, own.columns().size()));
    for (int column = 0; column < row.length; column++) {
      row[column].setConstant(paths[placeOf(column)], position);
    }
    return List.<ColumnVector[]>of(row);
  }

  /** The number of rows in a path's state. */
  int stateRows(ColumnVector[] arguments) {
    return own instanceof TableProcess
        ? shown(
                process()
                    .stepper(RandomNumberSource.KEYED_HASH)
                    .start(0, Worlds.range(0, 1), arguments),
                0)
            .size()
        : 1;
  }

  private int placeOfTable() {
    return placeOf(own.stateTypes().size() - 1);
  }

  private int placeOf(int column) {
    return carrying.map(process -> process.placeOfColumn(column)).orElse(column);
  }

  private StochasticProcess open(ProcessPlan plan, ColumnVector[] arguments) {
    if (plan instanceof ProcessPlan.Written written) {
      List<Apply> parts =
          withoutInputs(
              withConstants(written.start(), arguments), withConstants(written.step(), arguments));
      return opener.open(
          new ProcessPlan.Written(
              written.name(), inputs.allParameters(), parts.get(0), parts.get(1)));
    }
    if (!(plan instanceof ProcessPlan.TableValued table)) {
      withoutInputs();
      return opener.open(plan);
    }
    List<Apply> parts =
        withoutInputs(
            withConstants(table.start(), arguments), withConstants(table.step(), arguments));
    List<Integer> keys = Rels.range(0, table.keys());
    List<String> names = List.copyOf(Rels.names(table.state()).subList(0, table.keys()));
    return new TableProcess(
        new KeyedStateTable.Layout(
            table.name(),
            List.copyOf(Rels.types(table.step().right())),
            table.keys(),
            OptionalInt.empty(),
            key -> RowLookup.describe(names, i -> key[i])),
        inputs.allParameters(),
        opener.query(parts.get(0), keys),
        opener.query(readingState(parts.get(1), table.state()), keys),
        new TableSummary(Rels.range(table.keys(), Rels.width(table.state())), false));
  }

  private List<Apply> withoutInputs(Apply... parts) {
    List<Apply> rest = Arrays.stream(parts).map(inputs::takeFrom).toList();
    if (!inputs.isComplete()) {
      throw UlamException.unsupported(
          "Under PROBABILITY OF, what Fitted fits cannot depend on the state or the step. Call it once for each case, in the branches of a CASE.");
    }
    return rest.stream().map(inputs::bound).toList();
  }

  /**
   * With its ordinary arguments written in, the store can compute what depends only on those, such
   * as the keys.
   */
  private Apply withConstants(Apply part, ColumnVector[] arguments) {
    if (target.process().recompiler().isEmpty()) {
      return part;
    }
    Map<OuterParameter, RexNode> values = new HashMap<>();
    part.parameters()
        .forEach(
            (parameter, column) -> {
              if (column <= parameters && !target.arguments().random().get(column - 1)) {
                values.put(
                    parameter,
                    Rex.literal(parameter.type(), BoxedValues.get(arguments[column - 1], 0)));
              }
            });
    return PathRow.withQuery(part, PlanSubstitution.of(Map.of(), values).applyTo(part.right()));
  }

  /** A part that has one more input, the last, from which it reads the state. */
  private Apply readingState(Apply part, RelNode table) {
    RelNode rows =
        Rels.select(
            RandomInputs.rowsOf(state, target.state().orElseThrow()),
            Rels.range(0, Rels.width(table)));
    Map<OuterParameter, Integer> columns = new LinkedHashMap<>(part.parameters());
    columns.put(state, Rels.width(part.input()));
    return over(
        Rels.concat(Rels.fields(part.input()), List.of(new ColumnSchema("$state", state.type()))),
        PathRow.withQuery(
            part, PlanSubstitution.of(Map.of(table, rows), Map.of()).applyTo(part.right())),
        columns);
  }

  /** A part over other inputs, of which the first is the key. */
  private static Apply over(
      List<ColumnSchema> fields, Apply part, Map<OuterParameter, Integer> columns) {
    return new Apply(
        new PathRow(part.getCluster(), fields.subList(1, fields.size())),
        part.right(),
        false,
        columns,
        part.loop().orElse(null));
  }

  private RandomInputProcess carrying() {
    Apply declared = target.arguments().query();
    Apply values = PathRow.withQuery(declared, inputs.appendRows(declared.right()));
    List<Boolean> isRandom =
        Rels.range(0, Rels.width(values.right())).stream()
            .map(i -> i >= parameters || target.arguments().random().get(i))
            .toList();
    boolean takesAll =
        target.process() instanceof ProcessPlan.Written || own instanceof TableProcess;
    return new RandomInputProcess(
        own,
        new RandomInputProcess.Inputs(
            parameters,
            opener.query(values),
            isRandom,
            inputs.tables().stream().map(this::table).toList(),
            takesAll ? inputs.allParameters() : parameters));
  }

  private RandomInputProcess.Table table(RandomInputs.Input input) {
    RelNode declared = target.arguments().query().right();
    PathRow row =
        new PathRow(
            declared.getCluster(),
            Rels.concat(Rels.fields(declared), List.of(ProcessResolver.STEP)));
    Apply query =
        new Apply(
            row,
            input.query(),
            false,
            Maps.transformValues(input.arguments(), parameter -> 1 + parameter),
            null);
    Randomness random = Randomness.of(input.query());
    return new RandomInputProcess.Table(
        opener.query(query, List.of(Rels.width(input.query()) - 1)),
        new TableSummary(random.columns().asList(), random.presence()));
  }

  /**
   * Takes the condition over all parameters, the step, the state that it names, and the loop row.
   */
  private Apply onState(Apply bound) {
    Apply written = target.state().map(table -> readingState(bound, table)).orElse(bound);
    List<ColumnSchema> old = Rels.fields(bound.input());
    int step = 1 + inputs.allParameters();
    int loopRow = step + 1 + (target.state().isPresent() ? 0 : own.columns().size());
    List<ColumnSchema> fields =
        new ArrayList<>(
            carrying.isPresent()
                ? Rels.fields(target.arguments().query().input())
                : old.subList(0, step + 1));
    process().stateTypes().forEach(type -> fields.add(new ColumnSchema("$state", type)));
    int newLoopRow = fields.size();
    fields.addAll(old.subList(loopRow, old.size()));
    Map<OuterParameter, Integer> columns = new LinkedHashMap<>(written.parameters());
    columns.replaceAll(
        (parameter, column) -> {
          if (column < step) {
            OptionalInt place =
                carrying
                    .map(process -> process.placeOfInput(column - 1))
                    .orElse(OptionalInt.empty());
            return place.isPresent() ? firstState() + place.getAsInt() : column;
          }
          if (column == old.size()) {
            return firstState() + placeOfTable();
          }
          if (column >= loopRow) {
            return newLoopRow + column - loopRow;
          }
          return firstState() + (column == step ? -1 : placeOf(column - step - 1));
        });
    return over(fields, written, columns);
  }
}
