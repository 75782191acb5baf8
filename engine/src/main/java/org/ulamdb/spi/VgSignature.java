package org.ulamdb.spi;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;

/** What a plug-in takes and gives. A call has the tables first, and then the scalar parameters. */
public final class VgSignature {
  private final List<List<Column>> tables;
  private final List<Column> parameters;
  private final List<Column> outputs;
  private final boolean oneRow;

  /** What an output column says about its row. */
  public enum Role {
    VALUE,
    CONSTANT,
    ID
  }

  /** A named input or output. Names ignore letter case, and are kept in lower case. */
  public record Column(String name, ValueType type, Role role) {
    public Column {
      if (name.isBlank()) {
        throw new IllegalArgumentException("A name must not be blank.");
      }
      name = name.toLowerCase(Locale.ROOT);
      Objects.requireNonNull(type, "type");
      Objects.requireNonNull(role, "role");
    }
  }

  private VgSignature(Builder builder, boolean oneRow) {
    tables = List.copyOf(builder.tables);
    parameters = List.copyOf(builder.parameters);
    outputs = List.copyOf(builder.outputs);
    this.oneRow = oneRow;
    tables.forEach(VgSignature::requireDistinct);
    requireDistinct(parameters);
    requireDistinct(outputs);
    require(!outputs.isEmpty() && !tables.contains(List.of()), "A table needs a column.");
    require(count(Role.ID) <= 1, "At most one output can be the id.");
    require(
        !oneRow || count(Role.VALUE) == outputs.size(),
        "Only a function of many rows can have an id or a constant.");
  }

  public static Builder builder() {
    return new Builder();
  }

  /** A column of a table argument. */
  public static Column column(String name, ValueType type) {
    return new Column(name, type, Role.VALUE);
  }

  public List<List<Column>> tables() {
    return tables;
  }

  public List<Column> parameters() {
    return parameters;
  }

  public List<Column> outputs() {
    return outputs;
  }

  /** Whether each call gives exactly one row. */
  public boolean isOneRow() {
    return oneRow;
  }

  private long count(Role role) {
    return outputs.stream().filter(column -> column.role() == role).count();
  }

  private static void requireDistinct(List<Column> columns) {
    Set<String> names = new HashSet<>();
    for (Column column : columns) {
      require(names.add(column.name()), "The name " + column.name() + " is declared twice.");
    }
  }

  private static void require(boolean condition, String message) {
    if (!condition) {
      throw new IllegalArgumentException(message);
    }
  }

  /** Collects inputs and outputs, each in the order of the calls. */
  public static final class Builder {
    private final List<List<Column>> tables = new ArrayList<>();
    private final List<Column> parameters = new ArrayList<>();
    private final List<Column> outputs = new ArrayList<>();

    private Builder() {}

    /** Adds an argument that is a query of any number of rows. */
    public Builder table(Column... columns) {
      tables.add(List.of(columns));
      return this;
    }

    /** Adds a scalar argument, which a call gives by position or by name. */
    public Builder parameter(String name, ValueType type) {
      parameters.add(column(name, type));
      return this;
    }

    /** Adds an output column that is random. */
    public Builder output(String name, ValueType type) {
      outputs.add(column(name, type));
      return this;
    }

    /**
     * Adds an output column that labels rows, with few values over all worlds. Each combination of
     * such values is held once, not once for each world, and queries treat it as a key.
     */
    public Builder constant(String name, ValueType type) {
      outputs.add(new Column(name, type, Role.CONSTANT));
      return this;
    }

    /**
     * Adds a constant column that tells a call's rows apart. Without one, a row is known by its
     * ordinal. Variables that are drawn for a row follow its identity.
     */
    public Builder id(String name, ValueType type) {
      outputs.add(new Column(name, type, Role.ID));
      return this;
    }

    /** Finishes a function that gives exactly one row. */
    public VgSignature oneRow() {
      return new VgSignature(this, true);
    }

    /** Finishes a function that gives any number of rows. */
    public VgSignature manyRows() {
      return new VgSignature(this, false);
    }
  }
}
