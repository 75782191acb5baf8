package org.ulamdb.vg.multivariate;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ulamdb.bundle.BoxedValues;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.random.RandomNumberSource;
import org.ulamdb.random.StreamBlock;
import org.ulamdb.random.StreamKeys;
import org.ulamdb.vg.NumericArguments;
import org.ulamdb.vg.NumericParameter;
import org.ulamdb.vg.ParameterBinding;
import org.ulamdb.vg.ParameterErrors;
import org.ulamdb.vg.ParameterRange;
import org.ulamdb.vg.ParameterTable;
import org.ulamdb.vg.TableVgFunction;
import org.ulamdb.vg.ValueSupport;
import org.ulamdb.vg.VgCall;
import org.ulamdb.vg.VgCallChecks;
import org.ulamdb.vg.VgFunction.Scalar;
import org.ulamdb.vg.VgGenerator;
import org.ulamdb.vg.process.ActiveWorlds;

/**
 * The bootstrap: whole rows of a table, drawn with replacement, with equal chances or by weight.
 */
public final class Resample extends TableVgFunction {
  private static final NumericParameter COUNT = NumericParameter.required("n", ParameterRange.ROWS);
  private static final String WEIGHT_COLUMN = "weight_column";
  private static final String DRAW = "draw";
  private static final int UNWEIGHTED = -1;

  public Resample() {
    super("Resample", "n, (SELECT ...)[, weight_column => 'name']", ValueSupport.ANY);
  }

  private record Weighted(int weightColumn, Population population) {}

  @Override
  public boolean takesTable(int position) {
    return position == 1;
  }

  @Override
  public VgCall bind(List<Scalar> scalars, List<List<ColumnSchema>> tables) {
    if (tables.size() != 1) {
      throw VgCallChecks.mismatch(this, "takes a number and then a table");
    }
    List<String> names =
        VgCallChecks.names(
            this, scalars, List.of(COUNT.name()), Set.of(COUNT.name(), WEIGHT_COLUMN));
    ParameterBinding count = ParameterBinding.of(this, List.of(COUNT), scalars, names);
    if (count.sources()[0] > 0) {
      throw VgCallChecks.mismatch(this, "takes n first");
    }
    if (names.size() > 1 && !scalars.get(1).type().equals(DataType.VARCHAR)) {
      throw VgCallChecks.mismatch(
          this, "needs a column's name in single quotes for " + WEIGHT_COLUMN);
    }
    List<ColumnSchema> columns = tables.get(0);
    List<VgCall.Output> outputs =
        new ArrayList<>(List.of(new VgCall.Output(DRAW, DataType.BIGINT, false)));
    for (ColumnSchema column : columns) {
      if (column.name().equalsIgnoreCase(DRAW)) {
        throw VgCallChecks.mismatch(
            this, "adds a column named draw, so its table's must be renamed");
      }
      outputs.add(new VgCall.Output(column.name(), column.type(), true));
    }
    return new VgCall(
        name(),
        List.of(DataType.DOUBLE, DataType.VARCHAR).subList(0, names.size()),
        List.of(columns.stream().map(ColumnSchema::type).toList()),
        new VgCall.ParameterNames(names, List.of()),
        outputs,
        new VgCall.Rows.Determined(Set.of(0)),
        source -> new Resampler(new NumericArguments(count), columns, source),
        properties());
  }

  private final class Resampler implements VgGenerator {
    private final NumericArguments arguments;
    private final List<ColumnSchema> columns;
    private final StreamBlock streams;
    private final ActiveWorlds active = new ActiveWorlds();
    private final ColumnVector picks = new ColumnVector(DataType.BIGINT);
    private final Bundle row;

    Resampler(NumericArguments arguments, List<ColumnSchema> columns, RandomNumberSource source) {
      this.arguments = arguments;
      this.columns = columns;
      streams = new StreamBlock(source);
      List<DataType> types =
          Stream.concat(Stream.of(DataType.BIGINT), columns.stream().map(ColumnSchema::type))
              .toList();
      row = new Bundle(active.worlds(), ColumnVector.allocate(types));
    }

    @Override
    public boolean accepts(List<ParameterTable> tables) {
      return true;
    }

    @Override
    public void generate(
        long key,
        Worlds worlds,
        ColumnVector[] scalars,
        List<ParameterTable> tables,
        Receiver receiver) {
      ParameterTable table = tables.get(0);
      int weights = scalars.length == 1 ? UNWEIGHTED : weightColumn(scalars[1], worlds.size());
      Population.Weights reader =
          weights == UNWEIGHTED ? null : (own, order) -> weights(own, weights, order);
      Population population =
          ParameterTable.prepare(
                  tables,
                  Weighted.class,
                  kept -> kept.weightColumn() == weights,
                  () -> new Weighted(weights, Population.of(table, worlds.size(), reader)))
              .population();
      long[] indexes = picks.reset(worlds.size()).longs();
      active.start(worlds, arguments, 0, scalars);
      for (int draw = 1; active.advanceTo(draw); draw++) {
        int count = active.worlds().size();
        streams.open(StreamKeys.combine(key, draw), active.worlds().numbers(), count);
        population.pick(streams, i -> active.positions()[i], indexes);
        for (int column = 0; column < columns.size(); column++) {
          DiscreteChoice.lookUp(
              population.columns().get(column), indexes, count, row.column(column + 1));
        }
        row.column(0).resetConstant().longs()[0] = draw;
        receiver.accept(draw - 1, row);
      }
    }

    private int weightColumn(ColumnVector argument, int count) {
      if (IntStream.range(0, argument.isConstant() ? 1 : count)
          .anyMatch(
              i -> argument.isNull(i) || !argument.getObject(i).equals(argument.getObject(0)))) {
        throw ParameterErrors.of(name(), WEIGHT_COLUMN + " must be one name, and not NULL");
      }
      String wanted = (String) argument.getObject(0);
      for (int i = 0; i < columns.size(); i++) {
        DataType type = columns.get(i).type();
        if (columns.get(i).name().equalsIgnoreCase(wanted)) {
          if (!type.isNumeric()) {
            throw ParameterErrors.of(
                name(), "the weights must be numbers, but " + wanted + " is " + type);
          }
          return i;
        }
      }
      throw ParameterErrors.of(
          name(),
          "the table has no column '%s' for %s; it has %s"
              .formatted(
                  wanted,
                  WEIGHT_COLUMN,
                  columns.stream().map(ColumnSchema::name).collect(joining(", "))));
    }
  }

  private double[] weights(ParameterTable table, int column, int[] order) {
    double[] weights =
        WeightColumn.read(
            name(), "weight", table, toDoubles(table.column(column), order.length), order);
    if (weights == null) {
      throw ParameterErrors.of(name(), "a weight is NULL; fill it in, or filter its row out");
    }
    return weights;
  }

  private static ColumnVector toDoubles(ColumnVector numbers, int count) {
    ColumnVector doubles = new ColumnVector(DataType.DOUBLE).reset(count);
    for (int i = 0; i < count; i++) {
      BoxedValues.set(
          doubles,
          i,
          BoxedValues.get(numbers, i) instanceof Number number ? number.doubleValue() : null);
    }
    return doubles;
  }
}
