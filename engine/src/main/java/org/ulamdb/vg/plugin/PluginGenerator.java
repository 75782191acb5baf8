package org.ulamdb.vg.plugin;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.BoxedValues;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.random.RandomNumberSource;
import org.ulamdb.spi.KnownDistribution;
import org.ulamdb.spi.UlamException;
import org.ulamdb.spi.ValueType;
import org.ulamdb.spi.VgArguments;
import org.ulamdb.spi.VgPlugin;
import org.ulamdb.spi.VgSignature;
import org.ulamdb.spi.VgSignature.Column;
import org.ulamdb.vg.CanonicalOrder;
import org.ulamdb.vg.InvalidParameterException;
import org.ulamdb.vg.ParameterTable;
import org.ulamdb.vg.UnivariateLaw;
import org.ulamdb.vg.VgGenerator;
import org.ulamdb.vg.distribution.Distribution;

/** Runs a plug-in world by world, and gathers its rows into bundles. */
final class PluginGenerator implements VgGenerator, UnivariateLaw {
  /** Bounds memory: with this many rows waiting, those of the worlds so far are passed on. */
  private static final int MAX_WAITING_ROWS = 1 << 18;

  private final PluginFunction function;
  private final VgSignature signature;
  private final VgPlugin plugin;
  private final int[] sources;
  private final PluginRandomSource random;
  private final PluginRowCollector rows;

  /** Table arguments as the plug-in sees them. */
  private record Tables(VgSignature signature, List<List<VgArguments.Row>> rows) {}

  record Values(List<Column> columns, List<@Nullable Object> values) implements VgArguments.Row {
    @Override
    public @Nullable Object get(String name) {
      for (int i = 0; i < columns.size(); i++) {
        if (columns.get(i).name().equalsIgnoreCase(name)) {
          return values.get(i);
        }
      }
      throw new IllegalStateException("The signature declares no input named " + name + ".");
    }
  }

  /** Takes, for each declared parameter, the position of its argument. */
  PluginGenerator(PluginFunction function, int[] sources, RandomNumberSource source) {
    random = new PluginRandomSource(source);
    this.function = function;
    this.sources = sources;
    signature = function.signature();
    plugin = function.instantiate();
    rows = new PluginRowCollector(function.name(), signature);
  }

  @Override
  public void generate(
      long key,
      Worlds worlds,
      ColumnVector[] scalars,
      List<ParameterTable> tables,
      Receiver receiver) {
    List<List<VgArguments.Row>> tableRows = tableRows(tables);
    rows.clear();
    Values known = null;
    VgPlugin.Sampler sampler = null;
    boolean constant = ColumnVector.allConstant(scalars);
    for (int i = 0; i < worlds.size(); i++) {
      if (i == 0 || !constant) {
        Values parameters = parameters(scalars, i);
        if (!parameters.equals(known)) {
          known = parameters;
          sampler = parameters.values().contains(null) ? null : prepare(parameters, tableRows);
        }
      }
      rows.startWorld(worlds.get(i));
      if (sampler != null) {
        sample(sampler, key, worlds.get(i));
      } else if (signature.isOneRow()) {
        rows.add(new Object[signature.outputs().size()]);
      }
      rows.endWorld();
      if (rows.waiting() >= MAX_WAITING_ROWS && !signature.isOneRow()) {
        rows.flush(receiver);
      }
    }
    rows.flush(receiver);
  }

  @Override
  public Optional<Distribution> given(ColumnVector[] scalars) {
    boolean counts = signature.outputs().get(0).type() == ValueType.BIGINT;
    return formulas(scalars).flatMap(formulas -> PluginDistribution.of(formulas, counts));
  }

  @Override
  public OptionalDouble moment(ColumnVector[] scalars, int order) {
    double moment = formulas(scalars).map(formulas -> formulas.moment(order)).orElse(Double.NaN);
    return Double.isNaN(moment) ? OptionalDouble.empty() : OptionalDouble.of(moment);
  }

  private Optional<KnownDistribution> formulas(ColumnVector[] scalars) {
    ValueType type = signature.outputs().get(0).type();
    Values parameters = parameters(scalars, 0);
    if (!function.isOneValue()
        || (type != ValueType.DOUBLE && type != ValueType.BIGINT)
        || parameters.values().contains(null)) {
      return Optional.empty();
    }
    return prepare(parameters, List.of()) instanceof KnownDistribution known
        ? Optional.of(new CheckedPluginFormulas(function.name(), known))
        : Optional.empty();
  }

  private void sample(VgPlugin.Sampler sampler, long key, int world) {
    try {
      sampler.sample(random.open(key, world), rows);
    } catch (Throwable thrown) {
      throw failure(function.name(), thrown);
    }
  }

  private VgPlugin.Sampler prepare(Values parameters, List<List<VgArguments.Row>> tables) {
    try {
      VgPlugin.Sampler sampler = plugin.prepare(new VgArguments(parameters, tables));
      return Objects.requireNonNull(sampler, "prepare() gave null");
    } catch (Throwable thrown) {
      throw failure(function.name(), thrown);
    }
  }

  static UlamException failure(String name, Throwable thrown) {
    if (thrown instanceof IllegalArgumentException && thrown.getMessage() != null) {
      return new InvalidParameterException(
          PluginLoader.sentence(name + ": " + thrown.getMessage()));
    }
    return PluginLoader.failure(name, thrown);
  }

  private Values parameters(ColumnVector[] scalars, int position) {
    List<@Nullable Object> values = new ArrayList<>(sources.length);
    for (int i = 0; i < sources.length; i++) {
      values.add(BoxedValues.get(scalars[sources[i]], position));
    }
    return new Values(signature.parameters(), values);
  }

  private List<List<VgArguments.Row>> tableRows(List<ParameterTable> tables) {
    if (tables.isEmpty()) {
      return List.of();
    }
    Tables shared = ParameterTable.prepare(tables, Tables.class, () -> read(tables));
    // Another plug-in may have read the same tables under its own column names.
    return (shared.signature().equals(signature) ? shared : read(tables)).rows();
  }

  private Tables read(List<ParameterTable> tables) {
    return new Tables(
        signature,
        IntStream.range(0, tables.size())
            .mapToObj(i -> read(tables.get(i), signature.tables().get(i)))
            .toList());
  }

  private static List<VgArguments.Row> read(ParameterTable table, List<Column> declared) {
    int[] order = CanonicalOrder.of(table);
    List<ColumnVector> columns =
        IntStream.range(0, table.width())
            .mapToObj(i -> CanonicalOrder.gather(table.column(i), order, order.length))
            .toList();
    List<VgArguments.Row> rows = new ArrayList<>();
    for (int row = 0; row < order.length; row++) {
      List<@Nullable Object> values = new ArrayList<>(columns.size());
      for (ColumnVector column : columns) {
        values.add(BoxedValues.get(column, row));
      }
      rows.add(new Values(declared, values));
    }
    return List.copyOf(rows);
  }
}
