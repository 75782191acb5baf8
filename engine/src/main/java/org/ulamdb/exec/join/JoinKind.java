package org.ulamdb.exec.join;

/** Which rows a join gives in a world. SEMI and ANTI give the left columns only. */
public enum JoinKind {
  INNER,
  LEFT,
  FULL,
  SEMI,
  ANTI;

  boolean givesPairs() {
    return this != SEMI && this != ANTI;
  }
}
