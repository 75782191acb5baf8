package org.ulamdb.plan.lower;

import java.util.List;
import org.ulamdb.bundle.DataType;
import org.ulamdb.plan.optimize.SymbolicRelation;
import org.ulamdb.plan.physical.SeedRel;
import org.ulamdb.random.StreamKeys;
import org.ulamdb.sql.rel.CallSite;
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
    // A Seed is that hash. No Instantiate reads this one, so any call can stand for its site.
    VgCall call =
        VgLibrary.standard()
            .find("Bernoulli")
            .orElseThrow()
            .bind(List.of(new VgFunction.Scalar(null, DataType.DOUBLE)), List.of());
    SymbolicRelation rows = part.relation();
    SeedRel hash =
        new SeedRel(rows.node(), new CallSite(call, KEY, true), rows.positions(part.identity()));
    List<Symbol> digest = List.of(new Symbol("$identity", DataType.BIGINT));
    return new LoweredRelation(rows.appended(hash, digest), part.columns(), digest);
  }
}
