package org.ulamdb.lineage;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.Vector;

/** One step of a {@link Circuit}. The fields that only its kind has are set as it is compiled. */
final class Node {
  enum Kind {
    CONSTANT,
    CALL,
    /** A VG call. It has no value itself, and fills those of its users, which are cells. */
    VARIABLE,
    CELL,
    /** A sum whose summands all change together. */
    TOTAL,
    /** A sum that is updated by the changes of its summands. */
    RUNNING_TOTAL
  }

  final int number;
  final Kind kind;
  final int type;

  /** The guard, if it has one, comes last. */
  final Node[] operands;

  final boolean guarded;

  /** Stands for the set of variables that it depends on; see {@link Supports}. */
  final int support;

  /** The nodes that have it as an operand, once for each time they do. */
  final List<Node> users = new ArrayList<>(1);

  /** Whether an update may need its value without computing it. */
  boolean isKept;

  boolean isRoot;
  int operation;
  int variableNumber;
  @Nullable Vector constant;
  @Nullable Variable variable;
  Term.@Nullable Drawn drawn;

  Node(int number, Kind kind, int type, List<Node> operands, boolean guarded, int support) {
    this.number = number;
    this.kind = kind;
    this.type = type;
    this.operands = operands.toArray(Node[]::new);
    this.guarded = guarded;
    this.support = support;
  }

  boolean isRandom() {
    return support != Supports.NONE;
  }

  boolean isTotal() {
    return kind == Kind.TOTAL || kind == Kind.RUNNING_TOTAL;
  }
}
