package org.ulamdb.lineage;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ulamdb.exec.expression.Instruction;

/** A register of a {@link LineageCircuit}'s program, with its place in the dependency graph. */
final class CircuitNode {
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

  /** Its register. */
  final int number;

  final Kind kind;

  /** Its type's place in the circuit's list. */
  final int type;

  /** Stands for the set of variables that it depends on; see {@link DependencySets}. */
  final int support;

  /** The nodes that have it as an operand, once for each time they do. */
  final List<CircuitNode> users = new ArrayList<>(1);

  /** Whether an update may need its value without computing it. */
  boolean isKept;

  boolean isRoot;

  /** What computes a call or draws a variable. A total is added up as its summands are known. */
  @Nullable Instruction instruction;

  CircuitNode(int number, Kind kind, int type, int support) {
    this.number = number;
    this.kind = kind;
    this.type = type;
    this.support = support;
  }

  boolean isRandom() {
    return support != DependencySets.NONE;
  }

  boolean isTotal() {
    return kind == Kind.TOTAL || kind == Kind.RUNNING_TOTAL;
  }
}
