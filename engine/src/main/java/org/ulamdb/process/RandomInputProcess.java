package org.ulamdb.process;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.random.RandomNumberSource;
import org.ulamdb.random.Tape;
import org.ulamdb.vg.process.StochasticProcess;

/**
 * A process together with its random arguments and the random tables that it reads, in the form
 * that splitting needs. Each path draws them when it starts and carries them in its state. So its
 * copies have the same, and a rare value among them is sought like one that START draws. The paths
 * of a block must be numbered from 0.
 *
 * <p>The state has the process's first columns, the random values, summaries of the tables, the
 * process's other columns, and references to the tables.
 */
public final class RandomInputProcess implements StochasticProcess {
  /**
   * Splitting looks only at the first columns, so the inputs come after this many of the process's
   * own.
   */
  private static final int LEADING = 6;

  private final StochasticProcess process;
  private final int leading;
  private final Inputs inputs;
  private final List<ColumnSchema> columns = new ArrayList<>();
  private final List<DataType> types = new ArrayList<>();
  private final int[] ownPlaces;

  /**
   * For each of the inputs, its place in the state, or −1 if it is the constant argument with its
   * number.
   */
  private final int[] inputPlaces;

  /**
   * How a path gets its inputs: the values of the declared parameters, further values, and then
   * tables.
   *
   * @param values gives all but the tables, from this process's own arguments, of which the
   *     declared ones come first
   * @param isRandom for each of those values
   * @param taken how many of the inputs the process takes
   */
  public record Inputs(
      int declared, PathQuery values, List<Boolean> isRandom, List<Table> tables, int taken) {}

  /**
   * A table's query, over the declared parameters. Its last column is a {@link
   * PathTable#rowIdentity}.
   */
  public record Table(PathQuery query, TableSummary summary) {}

  public RandomInputProcess(StochasticProcess process, Inputs inputs) {
    this.process = process;
    this.inputs = inputs;
    int values = inputs.isRandom().size();
    inputPlaces = new int[values + inputs.tables().size()];
    leading = Math.min(LEADING, process.columns().size());
    columns.addAll(process.columns().subList(0, leading));
    for (int i = 0; i < values; i++) {
      inputPlaces[i] = inputs.isRandom().get(i) ? columns.size() : -1;
      if (inputPlaces[i] >= 0) {
        columns.add(new ColumnSchema("$input", inputs.values().types().get(i)));
      }
    }
    inputs.tables().forEach(table -> columns.addAll(table.summary().fields()));
    int inserted = columns.size() - leading;
    int visible = process.columns().size();
    columns.addAll(process.columns().subList(leading, visible));
    columns.forEach(column -> types.add(column.type()));
    List<DataType> own = process.stateTypes();
    ownPlaces = IntStream.range(0, own.size()).map(i -> i < leading ? i : i + inserted).toArray();
    types.addAll(own.subList(visible, own.size()));
    for (int i = values; i < inputPlaces.length; i++) {
      inputPlaces[i] = types.size();
      types.add(PathTable.TYPE);
    }
  }

  /** The place in the state of one of the process's own state columns. */
  public int placeOfColumn(int column) {
    return ownPlaces[column];
  }

  /** The place in the state of an input, unless it is a constant argument. */
  public OptionalInt placeOfInput(int input) {
    return inputPlaces[input] < 0 ? OptionalInt.empty() : OptionalInt.of(inputPlaces[input]);
  }

  @Override
  public List<ColumnSchema> columns() {
    return columns;
  }

  @Override
  public List<DataType> stateTypes() {
    return types;
  }

  @Override
  public Stepper stepper(RandomNumberSource source) {
    return new CarryingStepper(source);
  }

  private final class CarryingStepper implements Stepper {
    private final RandomNumberSource source;
    private final Stepper own;
    private final ColumnVector[] ownState = new ColumnVector[ownPlaces.length];
    private final ColumnVector[] result = new ColumnVector[types.size()];

    CarryingStepper(RandomNumberSource source) {
      this.source = source;
      own = process.stepper(source);
    }

    @Override
    public ColumnVector[] start(long key, Worlds worlds, ColumnVector[] arguments) {
      // A tape has numbers of its own for each batch.
      RandomNumberSource world = source instanceof Tape ? source : new RekeyedSource(key);
      ColumnVector[] none = {};
      ColumnVector[] values =
          inputs
              .values()
              .formula(new SingleRowCheck("The query for the arguments", List.of()), world)
              .evaluate(new PathInputs(arguments.length, 0).of(key, 0, worlds, arguments, none));
      int next = leading;
      for (int i = 0; i < values.length; i++) {
        if (inputPlaces[i] >= 0) {
          result[next++] = values[i];
        }
      }
      Bundle declared =
          new PathInputs(inputs.declared(), 0)
              .of(key, 0, worlds, Arrays.copyOf(values, inputs.declared()), none);
      for (int i = 0; i < inputs.tables().size(); i++) {
        Table table = inputs.tables().get(i);
        PathTable rows =
            PathTable.identifiedByLast(table.query().run(declared, world), worlds.size());
        result[inputPlaces[values.length + i]] = rows.references();
        for (ColumnVector number : table.summary().of(rows)) {
          result[next++] = number;
        }
      }
      return withOwn(own.start(key, worlds, inputsOf(arguments, result)));
    }

    @Override
    public ColumnVector[] step(
        long key, int step, Worlds worlds, ColumnVector[] arguments, ColumnVector[] state) {
      System.arraycopy(state, 0, result, 0, state.length);
      return withOwn(own.step(key, step, worlds, inputsOf(arguments, state), ownOf(state)));
    }

    @Override
    public void separate(ColumnVector[] state, int position) {
      own.separate(ownOf(state), position);
    }

    private ColumnVector[] inputsOf(ColumnVector[] arguments, ColumnVector[] state) {
      ColumnVector[] taken = new ColumnVector[inputs.taken()];
      Arrays.setAll(taken, i -> inputPlaces[i] < 0 ? arguments[i] : state[inputPlaces[i]]);
      return taken;
    }

    private ColumnVector[] ownOf(ColumnVector[] state) {
      for (int i = 0; i < ownPlaces.length; i++) {
        ownState[i] = state[ownPlaces[i]];
      }
      return ownState;
    }

    private ColumnVector[] withOwn(ColumnVector[] part) {
      for (int i = 0; i < ownPlaces.length; i++) {
        result[ownPlaces[i]] = part[i];
      }
      return result;
    }
  }
}
