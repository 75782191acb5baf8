package org.ulamdb.sql.rel;

import java.util.List;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.DataType;

/** A value that expressions refer to by what it is and not by a position. No two are equal. */
public class Symbol extends PlainOperator {
  private final DataType type;

  public Symbol(String name, DataType type) {
    super(name, SqlKind.OTHER_FUNCTION);
    this.type = type;
  }

  public DataType type() {
    return type;
  }

  public RexNode reference() {
    return Rex.make(type, this, List.of());
  }

  /** Another symbol with this name and type. */
  public Symbol twin() {
    return new Symbol(getName(), type);
  }

  /** The symbols that an expression refers to. */
  public static List<Symbol> in(RexNode expression) {
    return Rex.operators(expression, Symbol.class).distinct().toList();
  }

  public static List<RexNode> references(List<Symbol> symbols) {
    return symbols.stream().map(Symbol::reference).toList();
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    return this == other;
  }

  @Override
  public final int hashCode() {
    return System.identityHashCode(this);
  }
}
