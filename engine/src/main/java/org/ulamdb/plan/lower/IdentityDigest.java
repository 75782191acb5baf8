package org.ulamdb.plan.lower;

import java.util.List;
import org.ulamdb.bundle.DataType;
import org.ulamdb.plan.optimize.SymbolicRelation;
import org.ulamdb.plan.physical.SeedRel;
import org.ulamdb.random.StreamKeys;
import org.ulamdb.sql.rel.CallSite;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.rel.Symbol;
import org.ulamdb.vg.VgCall;
import org.ulamdb.vg.VgFunction;
import org.ulamdb.vg.library.VgLibrary;

/**
 * Keeps a row's identity short. That of a join is those of both sides, so in a chain of tables that
 * each join the two before, its length would grow like the Fibonacci numbers.
 */
final class IdentityDigest {
  /** Stored draws depend on this number and on the key below, so neither must ever change. */
  private static final int MAX_COLUMNS = 512;

  private static final long KEY = StreamKeys.ofText("identity");

  private IdentityDigest() {}

  /** An uncorrelated part whose identity, if too long, is replaced by its hash. */
  static LoweredRelation shortened(LoweredRelation part) {
    if (part.identity().size() <= MAX_COLUMNS) {
      return part;
    }
    Symbol digest = new Symbol("$identity", DataType.BIGINT);
    return new LoweredRelation(
        hashed(part.relation(), part.identity(), digest), part.columns(), List.of(digest));
  }

  /** Appends a hash of some columns, as a BIGINT. */
  static SymbolicRelation hashed(SymbolicRelation rows, List<Symbol> columns, Symbol digest) {
    if (columns.isEmpty()) {
      return rows.define(List.of(digest), List.of(Rex.integer(0)));
    }
    // A Seed is that hash. No Instantiate reads this one, so any call can stand for its site.
    VgCall call =
        VgLibrary.standard()
            .find("Bernoulli")
            .orElseThrow()
            .bind(List.of(new VgFunction.Scalar(null, DataType.DOUBLE)), List.of());
    return rows.appended(
        new SeedRel(rows.node(), new CallSite(call, KEY, true), rows.positions(columns)),
        List.of(digest));
  }
}
