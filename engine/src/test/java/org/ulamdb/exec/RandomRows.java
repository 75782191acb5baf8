package org.ulamdb.exec;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.BoxedValues;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.exec.expression.ScalarExpression;
import org.ulamdb.exec.runtime.Operator;
import org.ulamdb.exec.runtime.WorldBlock;

/** A generated random table, with every pattern of presence, constants and NULLs. */
public final class RandomRows implements Operator {
  public static final int WORLDS = 24;

  /** The first two are constant: the row's number, and a key with few values. */
  public static final List<String> NAMES = List.of("id", "k", "n", "x", "y", "s", "d", "b", "t");

  static final List<DataType> TYPES =
      List.of(
          DataType.BIGINT,
          DataType.BIGINT,
          DataType.BIGINT,
          DataType.DOUBLE,
          DataType.DOUBLE,
          DataType.VARCHAR,
          DataType.decimal(6, 2),
          DataType.BOOLEAN,
          DataType.DATE);

  /** A row by column and world. A constant column has one value. */
  private record Row(BitSet worlds, List<List<@Nullable Object>> columns) {
    @Nullable Object get(int column, int world) {
      List<@Nullable Object> values = columns.get(column);
      return values.get(world % values.size());
    }
  }

  /** Which worlds hold a row. */
  public enum Presence {
    MIXED,
    SPARSE,
    EVERYWHERE,
    /** Everywhere, and every column is constant. */
    ORDINARY
  }

  private final List<Row> rows = new ArrayList<>();
  private final Presence presence;

  public RandomRows(long seed, int count, Presence presence) {
    this.presence = presence;
    SplittableRandom random = new SplittableRandom(seed);
    for (long id = 0; id < count; id++) {
      List<List<@Nullable Object>> columns = new ArrayList<>();
      for (String name : NAMES) {
        boolean constant =
            columns.size() < 2 || presence == Presence.ORDINARY || random.nextInt(4) == 0;
        boolean hasNulls = !columns.isEmpty() && random.nextBoolean();
        List<@Nullable Object> values = new ArrayList<>();
        for (int world = 0; world < (constant ? 1 : WORLDS); world++) {
          values.add(hasNulls && random.nextInt(3) == 0 ? null : value(name, id, random));
        }
        columns.add(values);
      }
      rows.add(new Row(worlds(random), columns));
    }
  }

  private static Object value(String column, long id, SplittableRandom random) {
    return switch (column) {
      case "id" -> id;
      case "k" -> random.nextLong(3);
      case "n" -> random.nextLong(-2, 5);
      case "x" -> random.nextInt(-3, 4) * (random.nextBoolean() ? 0.5 : -0.5);
      case "y" -> random.nextGaussian();
      case "s" -> List.of("", "a", "ab", "B", "\uFF5E", "\uD83D\uDE00").get(random.nextInt(6));
      case "d" -> BigDecimal.valueOf(random.nextInt(-8, 9) * 25L, 2);
      case "b" -> random.nextBoolean();
      default -> LocalDate.ofEpochDay(random.nextInt(-5, 6));
    };
  }

  private BitSet worlds(SplittableRandom random) {
    BitSet worlds = new BitSet();
    int first = random.nextInt(WORLDS);
    int pattern =
        switch (presence) {
          case MIXED -> random.nextInt(4);
          case SPARSE -> 0;
          case EVERYWHERE, ORDINARY -> 3;
        };
    switch (pattern) {
      case 0 -> random.ints(random.nextInt(1, 4), 0, WORLDS).forEach(worlds::set);
      case 1 -> random.ints(WORLDS, 0, WORLDS).forEach(worlds::set);
      case 2 -> worlds.set(first, random.nextInt(first, WORLDS) + 1);
      default -> worlds.set(0, WORLDS);
    }
    return worlds;
  }

  public static int index(String name) {
    return NAMES.indexOf(name);
  }

  /** The numbers of columns whose names are given with commas between. */
  public static List<Integer> indexes(String names) {
    return Arrays.stream(names.split(",", -1))
        .map(String::strip)
        .filter(name -> !name.isEmpty())
        .map(RandomRows::index)
        .toList();
  }

  public static ScalarExpression column(String name) {
    return new ScalarExpression.Column(index(name), TYPES.get(index(name)));
  }

  /** These rows as a plan would read them: ordinary ones through a scan. */
  public Operator operator() {
    return presence == Presence.ORDINARY
        ? OperatorRuns.scan(TYPES, OperatorRuns.byWorld(this).get(0))
        : this;
  }

  @Override
  public List<DataType> types() {
    return TYPES;
  }

  @Override
  public double estimatedRows() {
    return rows.size();
  }

  @Override
  public void run(WorldBlock block, Consumer<Bundle> consumer) {
    Bundle output = new Bundle(new Worlds(), ColumnVector.allocate(TYPES));
    for (Row row : rows) {
      int[] worlds = Arrays.stream(block.worlds().numbers()).filter(row.worlds()::get).toArray();
      if (worlds.length == 0) {
        continue;
      }
      System.arraycopy(worlds, 0, output.worlds().write(worlds.length), 0, worlds.length);
      for (int column = 0; column < TYPES.size(); column++) {
        ColumnVector vector = output.column(column).reset(worlds.length);
        for (int i = 0; i < worlds.length; i++) {
          BoxedValues.set(vector, i, row.get(column, worlds[i]));
        }
        if (row.columns().get(column).size() == 1) {
          vector.markConstant();
        }
      }
      consumer.accept(output);
    }
  }
}
