package org.ulamdb.vg.plugin;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.BoxedValues;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.random.RandomNumberSource;
import org.ulamdb.spi.ProcessPlugin;
import org.ulamdb.spi.ProcessPlugin.State;
import org.ulamdb.spi.UlamException;
import org.ulamdb.spi.VgArguments;
import org.ulamdb.spi.VgSignature;
import org.ulamdb.spi.VgSignature.Column;
import org.ulamdb.vg.process.StochasticProcess;

/**
 * Adapts a user's {@link ProcessPlugin} to a {@link StochasticProcess}. A hidden last column holds
 * each path's own object.
 */
public final class PluginProcess implements StochasticProcess {
  /** The type under which a vector holds objects. */
  private static final DataType OBJECT = DataType.VARCHAR;

  private final String name;
  private final Supplier<ProcessPlugin> instances;
  private final VgSignature signature;

  /** Takes the way to get an instance for a thread. */
  public PluginProcess(String name, Supplier<ProcessPlugin> instances) {
    this.name = name;
    this.instances = instances;
    try {
      signature = requireNonNull(instances.get().signature(), "signature() gave null");
    } catch (Throwable thrown) {
      throw PluginLoader.failure(name, thrown);
    }
    boolean hasStep = signature.outputs().stream().anyMatch(each -> each.name().equals("step"));
    if (!signature.isOneRow() || !signature.tables().isEmpty() || hasStep) {
      throw UlamException.invalidStatement(
          "The signature of the process %s must end with oneRow(), and have no table and no output named step."
              .formatted(name));
    }
  }

  public List<ColumnSchema> parameters() {
    return fields(signature.parameters());
  }

  @Override
  public List<ColumnSchema> columns() {
    return fields(signature.outputs());
  }

  private static List<ColumnSchema> fields(List<Column> columns) {
    return columns.stream()
        .map(column -> new ColumnSchema(column.name(), PluginFunction.type(column.type())))
        .toList();
  }

  @Override
  public List<DataType> stateTypes() {
    return Stream.concat(columns().stream().map(ColumnSchema::type), Stream.of(OBJECT)).toList();
  }

  @Override
  public Stepper stepper(RandomNumberSource source) {
    return new PathByPath(source);
  }

  private final class PathByPath implements Stepper {
    private final ProcessPlugin plugin = instances.get();
    private final PluginRandomSource random;
    private final PluginRowCollector values = new PluginRowCollector(name, signature);
    private final ColumnVector[] result = ColumnVector.allocate(stateTypes());
    private final int hidden = result.length - 1;

    PathByPath(RandomNumberSource source) {
      random = new PluginRandomSource(source);
    }

    @Override
    public ColumnVector[] start(long key, Worlds worlds, ColumnVector[] arguments) {
      return forEachPath(
          worlds,
          i -> {
            List<@Nullable Object> given = new ArrayList<>(arguments.length);
            for (ColumnVector argument : arguments) {
              given.add(BoxedValues.get(argument, i));
            }
            if (given.contains(null)) {
              return null;
            }
            VgArguments.Row parameters = new PluginGenerator.Values(signature.parameters(), given);
            return requireNonNull(
                plugin.start(
                    new VgArguments(parameters, List.of()), random.open(key, worlds.get(i))),
                "start() gave null");
          });
    }

    @Override
    public ColumnVector[] step(
        long key, int step, Worlds worlds, ColumnVector[] arguments, ColumnVector[] state) {
      return forEachPath(
          worlds,
          i -> {
            if (state[hidden].isNull(i)) {
              return null;
            }
            State path = (State) state[hidden].getObject(i);
            path.step(step, random.open(key, worlds.get(i)));
            return path;
          });
    }

    private ColumnVector[] forEachPath(Worlds worlds, IntFunction<@Nullable State> move) {
      for (ColumnVector column : result) {
        column.reset(worlds.size());
      }
      try {
        for (int i = 0; i < worlds.size(); i++) {
          record(move.apply(i), i);
        }
      } catch (Throwable thrown) {
        throw PluginGenerator.failure(name, thrown);
      }
      return result;
    }

    private void record(@Nullable State path, int position) {
      for (int column = 0; column < hidden; column++) {
        Object value = path == null ? null : path.get(column);
        BoxedValues.set(
            result[column],
            position,
            value == null ? null : values.convert(signature.outputs().get(column), value));
      }
      BoxedValues.set(result[hidden], position, path);
    }

    @Override
    public void separate(ColumnVector[] state, int position) {
      if (!state[hidden].isNull(position)) {
        Object[] paths = state[hidden].objects();
        try {
          paths[position] = requireNonNull(((State) paths[position]).copy(), "copy() gave null");
        } catch (Throwable thrown) {
          throw PluginLoader.failure(name, thrown);
        }
      }
    }
  }
}
