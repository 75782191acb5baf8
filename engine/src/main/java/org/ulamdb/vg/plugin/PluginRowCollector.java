package org.ulamdb.vg.plugin;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.BoxedValues;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.MemoryAccount;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.spi.UlamException;
import org.ulamdb.spi.ValueType;
import org.ulamdb.spi.VgPlugin;
import org.ulamdb.spi.VgSignature;
import org.ulamdb.spi.VgSignature.Column;
import org.ulamdb.spi.VgSignature.Role;
import org.ulamdb.vg.ParameterErrors;
import org.ulamdb.vg.RowKeys;
import org.ulamdb.vg.VgGenerator;

/**
 * Validates the rows that a plug-in gives world by world, and transposes them into bundles. Rows of
 * different worlds share a bundle if they have the same identity and the same constant columns.
 */
final class PluginRowCollector implements VgPlugin.Output {
  private static final int MAX_ROWS = 1_000_000;

  private final String function;
  private final List<Column> columns;
  private final boolean oneRow;
  private final int[] labels;
  private final int idColumn;

  /** The numbers of the waiting bundles. With no labels, a bundle's number is its rows' ordinal. */
  private final Map<Label, Integer> numbers = new HashMap<>();

  private final Set<Long> idsInWorld = new HashSet<>();
  private final Bundle row;
  private int world;
  private int rowsInWorld;

  // The rows that are waiting, by column.
  private final MemoryAccount memory = MemoryAccount.unlimited();
  private final ColumnVector[] values;
  private int[] worldOf = {};
  private int[] bundleOf = {};
  private int waiting;

  // Their bundles.
  private long[] identities = {};
  private int[] ends = {};
  private int bundleCount;

  private int[] sorted = {};
  private int[] members = {};

  /** What a row must share with others to join their bundle. */
  private record Label(long identity, List<@Nullable Object> constants) {}

  PluginRowCollector(String function, VgSignature signature) {
    this.function = function;
    columns = signature.outputs();
    oneRow = signature.isOneRow();
    labels = IntStream.range(0, columns.size()).filter(i -> role(i) != Role.VALUE).toArray();
    idColumn = Arrays.stream(labels).filter(i -> role(i) == Role.ID).findFirst().orElse(-1);
    List<DataType> types =
        columns.stream().map(column -> PluginFunction.type(column.type())).toList();
    row = new Bundle(new Worlds(), ColumnVector.allocate(types));
    values = ColumnVector.allocate(types);
  }

  private Role role(int column) {
    return columns.get(column).role();
  }

  void clear() {
    numbers.clear();
    bundleCount = 0;
    for (ColumnVector column : values) {
      column.reset(0);
    }
    waiting = 0;
  }

  int waiting() {
    return waiting;
  }

  void startWorld(int number) {
    world = number;
    rowsInWorld = 0;
    if (idColumn >= 0) {
      idsInWorld.clear();
    }
  }

  void endWorld() {
    if (oneRow && rowsInWorld != 1) {
      throw broken("promised one row, but gave " + rowsInWorld);
    }
  }

  @Override
  public void add(@Nullable Object... given) {
    // Java passes a lone null as the array itself.
    @Nullable Object[] cells = given == null ? new Object[1] : given;
    if (cells.length != values.length) {
      throw broken("gave a row of " + cells.length + " values, but declares " + values.length);
    }
    if (rowsInWorld == MAX_ROWS) {
      throw broken("gave more than 1,000,000 rows in one call");
    }
    for (int i = 0; i < cells.length; i++) {
      store(i, cells[i]);
    }
    worldOf = memory.grow(worldOf, waiting + 1L);
    bundleOf = memory.grow(bundleOf, waiting + 1L);
    long identity = idColumn < 0 ? rowsInWorld : identity();
    int bundle = labels.length == 0 ? rowsInWorld : numberOf(identity);
    if (bundle == bundleCount) {
      identities = memory.grow(identities, bundleCount + 1L);
      identities[bundleCount++] = identity;
    }
    worldOf[waiting] = world;
    bundleOf[waiting++] = bundle;
    rowsInWorld++;
  }

  private void store(int column, @Nullable Object value) {
    ColumnVector target = values[column];
    memory.grow(target, waiting + 1L);
    if (target.hasNulls()) {
      // A row that was refused may have left a NULL here.
      target.nulls()[waiting] = false;
    }
    if (value instanceof Double number
        && !number.isNaN()
        && target.type().kind() == DataType.Kind.DOUBLE) {
      target.doubles()[waiting] = number + 0.0;
    } else {
      BoxedValues.set(target, waiting, value == null ? null : convert(columns.get(column), value));
    }
  }

  private int numberOf(long identity) {
    List<@Nullable Object> constants = new ArrayList<>(labels.length);
    for (int column : labels) {
      constants.add(BoxedValues.get(values[column], waiting));
    }
    return numbers.computeIfAbsent(new Label(identity, constants), unused -> bundleCount);
  }

  private long identity() {
    long identity = RowKeys.combine(0, values[idColumn], waiting);
    if (!idsInWorld.add(identity)) {
      throw broken("gave two rows with the id " + ParameterErrors.value(values[idColumn], waiting));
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
  void flush(VgGenerator.Receiver receiver) {
    sortByBundle();
    for (int bundle = 0; bundle < bundleCount; bundle++) {
      int start = bundle == 0 ? 0 : ends[bundle - 1];
      int count = ends[bundle] - start;
      members = memory.grow(members, count);
      System.arraycopy(sorted, start, members, 0, count);
      int[] worlds = row.worlds().write(count);
      for (int i = 0; i < count; i++) {
        worlds[i] = worldOf[members[i]];
      }
      for (int column = 0; column < values.length; column++) {
        if (role(column) == Role.VALUE) {
          row.column(column).gather(values[column], members, count);
        } else {
          row.column(column).setConstant(values[column], members[0]);
        }
      }
      receiver.accept(identities[bundle], row);
    }
    clear();
  }

  /** A counting sort, which keeps each bundle's worlds in order. */
  private void sortByBundle() {
    sorted = memory.grow(sorted, waiting);
    ends = memory.grow(ends, bundleCount + 1L);
    Arrays.fill(ends, 0, bundleCount + 1, 0);
    for (int i = 0; i < waiting; i++) {
      ends[bundleOf[i] + 1]++;
    }
    for (int bundle = 1; bundle < bundleCount; bundle++) {
      ends[bundle] += ends[bundle - 1];
    }
    for (int i = 0; i < waiting; i++) {
      sorted[ends[bundleOf[i]]++] = i;
    }
  }

  private UlamException broken(String problem) {
    return UlamException.invalidData("The plug-in " + function + " " + problem + ".");
  }
}
