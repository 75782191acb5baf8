package org.ulamdb.vg.plugin;

import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.DataType;
import org.ulamdb.spi.UlamException;
import org.ulamdb.spi.ValueType;
import org.ulamdb.spi.VgPlugin;
import org.ulamdb.spi.VgSignature;
import org.ulamdb.spi.VgSignature.Column;
import org.ulamdb.spi.VgSignature.Role;
import org.ulamdb.vg.VgCall;
import org.ulamdb.vg.VgCallChecks;
import org.ulamdb.vg.VgFunction;

/** A user's {@link VgPlugin}, as a function that the engine can bind. */
public final class PluginFunction implements VgFunction {
  private final String name;
  private final Class<? extends VgPlugin> type;
  private final VgSignature signature;

  public PluginFunction(String name, Class<? extends VgPlugin> type) {
    this.name = name;
    this.type = type;
    VgPlugin plugin = instantiate();
    try {
      signature = Objects.requireNonNull(plugin.signature(), "signature() gave null");
    } catch (Throwable thrown) {
      throw PluginLoader.failure(name, thrown);
    }
  }

  VgSignature signature() {
    return signature;
  }

  VgPlugin instantiate() {
    return instantiate(name, type);
  }

  static <T> T instantiate(String name, Class<? extends T> type) {
    try {
      return type.getConstructor().newInstance();
    } catch (InvocationTargetException thrown) {
      throw PluginLoader.failure(name, Objects.requireNonNullElse(thrown.getCause(), thrown));
    } catch (ReflectiveOperationException unfit) {
      throw new UlamException(
          UlamException.Kind.INVALID_STATEMENT,
          "The class %s must be public and concrete, with a public constructor that takes no arguments."
              .formatted(type.getName()),
          null,
          unfit);
    } catch (Error broken) {
      throw PluginLoader.failure(name, broken);
    }
  }

  static DataType type(ValueType type) {
    return DataType.of(DataType.Kind.valueOf(type.name()));
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String usage() {
    Stream<String> tables =
        signature.tables().stream()
            .map(columns -> "(SELECT " + String.join(", ", names(columns)) + " ...)");
    return Stream.concat(tables, names(signature.parameters()).stream())
        .collect(Collectors.joining(", ", name + "(", ")"));
  }

  @Override
  public boolean isOneValue() {
    return signature.isOneRow() && signature.tables().isEmpty() && signature.outputs().size() == 1;
  }

  @Override
  public boolean takesTable(int position) {
    return position < signature.tables().size();
  }

  @Override
  public VgCall bind(List<Scalar> scalars, List<List<ColumnSchema>> tables) {
    VgCallChecks.requireTables(
        this, tables, signature.tables().stream().mapToInt(List::size).toArray());
    List<List<DataType>> tableTypes = new ArrayList<>();
    for (int i = 0; i < tables.size(); i++) {
      List<Column> declared = signature.tables().get(i);
      List<ColumnSchema> given = tables.get(i);
      tableTypes.add(
          IntStream.range(0, given.size())
              .mapToObj(column -> accept(declared.get(column), given.get(column).type()))
              .toList());
    }
    int[] sources = VgCallChecks.sources(this, scalars, names(signature.parameters()));
    DataType[] types = new DataType[sources.length];
    for (int i = 0; i < sources.length; i++) {
      types[sources[i]] = accept(signature.parameters().get(i), scalars.get(sources[i]).type());
    }
    return new VgCall(
        name,
        List.of(types),
        tableTypes,
        VgCall.ParameterNames.of(names(signature.parameters()), sources),
        signature.outputs().stream().map(PluginFunction::output).toList(),
        signature.isOneRow() ? new VgCall.Rows.One() : new VgCall.Rows.Drawn(),
        source -> new PluginGenerator(this, sources, source));
  }

  private static VgCall.Output output(Column column) {
    return new VgCall.Output(column.name(), type(column.type()), column.role() == Role.VALUE);
  }

  /** The declared type, if the given one widens to it. */
  private DataType accept(Column declared, DataType given) {
    DataType wanted = type(declared.type());
    boolean widens =
        switch (declared.type()) {
          case DOUBLE -> given.isNumeric();
          case BIGINT -> given.isInteger() || (given.isDecimal() && given.scale() == 0);
          case TIMESTAMP -> given.equals(DataType.DATE);
          default -> false;
        };
    if (!widens && !given.equals(wanted) && !given.equals(DataType.NULL)) {
      throw VgCallChecks.mismatch(
          this, "needs " + wanted + " for " + declared.name() + ", but is given " + given);
    }
    return wanted;
  }

  private static List<String> names(List<Column> columns) {
    return columns.stream().map(Column::name).toList();
  }
}
