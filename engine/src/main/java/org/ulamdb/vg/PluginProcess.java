package org.ulamdb.vg;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.Boxes;
import org.ulamdb.bundle.Field;
import org.ulamdb.bundle.Type;
import org.ulamdb.bundle.Vector;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.random.RandomNumberSource;
import org.ulamdb.spi.ProcessPlugin;
import org.ulamdb.spi.ProcessPlugin.State;
import org.ulamdb.spi.UlamException;
import org.ulamdb.spi.VgArguments;
import org.ulamdb.spi.VgSignature;
import org.ulamdb.spi.VgSignature.Column;

/**
 * Adapts a user's {@link ProcessPlugin} to a {@link StochasticProcess}. A hidden last column holds
 * each path's own object.
 */
public final class PluginProcess implements StochasticProcess {
  /** The type under which a vector holds objects. */
  private static final Type OBJECT = Type.VARCHAR;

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
      throw Plugins.failure(name, thrown);
    }
    boolean hasStep = signature.outputs().stream().anyMatch(each -> each.name().equals("step"));
    if (!signature.isOneRow() || !signature.tables().isEmpty() || hasStep) {
      throw UlamException.invalidStatement(
          "The signature of the process %s must end with oneRow(), and have no table and no output named step."
              .formatted(name));
    }
  }

  public List<Field> parameters() {
    return fields(signature.parameters());
  }

  @Override
  public List<Field> columns() {
    return fields(signature.outputs());
  }

  private static List<Field> fields(List<Column> columns) {
    return columns.stream()
        .map(column -> new Field(column.name(), PluginFunction.type(column.type())))
        .toList();
  }

  @Override
  public List<Type> stateTypes() {
    return Stream.concat(columns().stream().map(Field::type), Stream.of(OBJECT)).toList();
  }

  @Override
  public Stepper stepper(RandomNumberSource source) {
    return new PathByPath(source);
  }

  private final class PathByPath implements Stepper {
    private final ProcessPlugin plugin = instances.get();
    private final StreamSource random;
    private final PluginRows values = new PluginRows(name, signature);
    private final Vector[] result = Vector.allocate(stateTypes());
    private final int hidden = result.length - 1;

    PathByPath(RandomNumberSource source) {
      random = new StreamSource(source);
    }

    @Override
    public Vector[] start(long key, Worlds worlds, Vector[] arguments) {
      return forEachPath(
          worlds,
          i -> {
            List<@Nullable Object> given = new ArrayList<>(arguments.length);
            for (Vector argument : arguments) {
              given.add(Boxes.get(argument, i));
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
    public Vector[] step(long key, int step, Worlds worlds, Vector[] arguments, Vector[] state) {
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

    private Vector[] forEachPath(Worlds worlds, IntFunction<@Nullable State> move) {
      for (Vector column : result) {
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
        Boxes.set(
            result[column],
            position,
            value == null ? null : values.convert(signature.outputs().get(column), value));
      }
      Boxes.set(result[hidden], position, path);
    }

    @Override
    public void separate(Vector[] state, int position) {
      if (!state[hidden].isNull(position)) {
        Object[] paths = state[hidden].objects();
        try {
          paths[position] = requireNonNull(((State) paths[position]).copy(), "copy() gave null");
        } catch (Throwable thrown) {
          throw Plugins.failure(name, thrown);
        }
      }
    }
  }
}
