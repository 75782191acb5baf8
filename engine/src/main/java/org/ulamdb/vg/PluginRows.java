package org.ulamdb.vg;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.Boxes;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.Vector;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.spi.UlamException;
import org.ulamdb.spi.ValueType;
import org.ulamdb.spi.VgPlugin;
import org.ulamdb.spi.VgSignature;
import org.ulamdb.spi.VgSignature.Column;
import org.ulamdb.spi.VgSignature.Role;

/**
 * Checks a plug-in's rows and turns them from world-by-world into bundles. Rows of different worlds
 * share a bundle if they have the same identity and the same constant columns.
 */
final class PluginRows implements VgPlugin.Output {
  private static final int MAX_ROWS = 1_000_000;

  private final String function;
  private final List<Column> columns;
  private final boolean oneRow;
  private final int[] labels;
  private final int idColumn;
  private final Map<Label, Pending> bundles = new LinkedHashMap<>();
  private final Set<Long> idsInWorld = new HashSet<>();
  private final Bundle row;
  private int world;
  private int rowsInWorld;
  private int waiting;

  /** What a row must share with others to join their bundle. */
  private record Label(long identity, List<@Nullable Object> constants) {}

  /** The rows of one bundle so far, and their worlds. */
  private static final class Pending {
    private final List<@Nullable Object[]> rows = new ArrayList<>();
    private int[] worlds = new int[4];

    void add(int world, @Nullable Object[] values) {
      if (rows.size() == worlds.length) {
        worlds = Arrays.copyOf(worlds, 2 * worlds.length);
      }
      worlds[rows.size()] = world;
      rows.add(values);
    }
  }

  PluginRows(String function, VgSignature signature) {
    this.function = function;
    columns = signature.outputs();
    oneRow = signature.isOneRow();
    labels = IntStream.range(0, columns.size()).filter(i -> role(i) != Role.VALUE).toArray();
    idColumn = Arrays.stream(labels).filter(i -> role(i) == Role.ID).findFirst().orElse(-1);
    row =
        new Bundle(
            new Worlds(),
            columns.stream()
                .map(column -> new Vector(PluginFunction.type(column.type())))
                .toArray(Vector[]::new));
  }

  private Role role(int column) {
    return columns.get(column).role();
  }

  void clear() {
    bundles.clear();
    waiting = 0;
  }

  int waiting() {
    return waiting;
  }

  void startWorld(int number) {
    world = number;
    rowsInWorld = 0;
    idsInWorld.clear();
  }

  void endWorld() {
    if (oneRow && rowsInWorld != 1) {
      throw broken("promised one row, but gave " + rowsInWorld);
    }
  }

  @Override
  public void add(@Nullable Object... given) {
    // Java passes a lone null as the array itself.
    @Nullable Object[] values =
        given == null ? new Object[1] : Arrays.copyOf(given, given.length, Object[].class);
    if (values.length != columns.size()) {
      throw broken("gave a row of " + values.length + " values, but declares " + columns.size());
    }
    if (rowsInWorld == MAX_ROWS) {
      throw broken("gave more than 1,000,000 rows in one call");
    }
    for (int i = 0; i < values.length; i++) {
      Object value = values[i];
      values[i] = value == null ? null : convert(columns.get(i), value);
    }
    List<@Nullable Object> constants = new ArrayList<>(labels.length);
    for (int column : labels) {
      constants.add(values[column]);
    }
    Label label = new Label(idColumn < 0 ? rowsInWorld : identity(values[idColumn]), constants);
    bundles.computeIfAbsent(label, unused -> new Pending()).add(world, values);
    rowsInWorld++;
    waiting++;
  }

  private long identity(@Nullable Object id) {
    Vector vector = row.column(idColumn).resetConstant();
    Boxes.set(vector, 0, id);
    long identity = RowKeys.combine(0, vector, 0);
    if (!idsInWorld.add(identity)) {
      throw broken("gave two rows with the id " + Refusals.value(vector, 0));
    }
    return identity;
  }

  Object convert(Column column, Object value) {
    boolean integer =
        value instanceof Long
            || value instanceof Integer
            || value instanceof Short
            || value instanceof Byte;
    if (column.type() == ValueType.BIGINT && integer) {
      return ((Number) value).longValue();
    }
    if (column.type() == ValueType.DOUBLE && value instanceof Number number) {
      if (Double.isNaN(number.doubleValue())) {
        throw broken("gave NaN for " + column.name());
      }
      return number.doubleValue() + 0.0;
    }
    if (!column.type().javaClass().isInstance(value)) {
      String given = value.getClass().getSimpleName();
      throw broken("gave a " + given + " for " + column.name() + ", which is " + column.type());
    }
    if (!hasOrdinaryYear(value)) {
      throw broken("gave " + value + " for " + column.name() + ", outside the years 1 to 9999");
    }
    return value;
  }

  private static boolean hasOrdinaryYear(Object value) {
    Object day = value instanceof LocalDateTime time ? time.toLocalDate() : value;
    return !(day instanceof LocalDate date) || (date.getYear() >= 1 && date.getYear() <= 9999);
  }

  /** Passes on the rows that are waiting. */
  void flush(Generator.Receiver receiver) {
    bundles.forEach(
        (label, pending) -> {
          int count = pending.rows.size();
          System.arraycopy(pending.worlds, 0, row.worlds().write(count), 0, count);
          for (int column = 0; column < columns.size(); column++) {
            fill(column, pending.rows);
          }
          receiver.accept(label.identity(), row);
        });
    clear();
  }

  private void fill(int column, List<@Nullable Object[]> rows) {
    Vector vector = row.column(column);
    if (role(column) != Role.VALUE) {
      Boxes.set(vector.resetConstant(), 0, rows.get(0)[column]);
      return;
    }
    vector.reset(rows.size());
    for (int i = 0; i < rows.size(); i++) {
      Boxes.set(vector, i, rows.get(i)[column]);
    }
  }

  private UlamException broken(String problem) {
    return UlamException.invalidData("The plug-in " + function + " " + problem + ".");
  }
}
