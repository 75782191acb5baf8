package org.ulamdb.sql.rel;

import java.util.List;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.util.ImmutableBitSet;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.vg.VgCall;

/**
 * One VG call in a definition or a statement.
 *
 * @param key stands for its place there and for the definition's origin
 * @param cheap whether drawing a value again costs no more than fetching it
 * @param place where it is written, among the calls with which it is stratified
 */
public record CallSite(VgCall call, long key, boolean cheap, CallPlace place) {
  public CallSite(VgCall call, CallPlace place, boolean cheap) {
    this(call, place.key(), cheap, place);
  }

  /** A call that belongs with no others. */
  public CallSite(VgCall call, long key, boolean cheap) {
    this(call, key, cheap, new CallPlace(key, 1));
  }

  public List<ColumnSchema> outputs() {
    return call.outputs().stream()
        .map(output -> new ColumnSchema(output.name(), output.type()))
        .toList();
  }

  /**
   * What is random after the call has appended its outputs to an input.
   *
   * @param scalars the input's columns that are the scalar arguments
   */
  public Randomness randomness(RelNode input, List<Integer> scalars, List<RelNode> tables) {
    Randomness before = Randomness.of(input);
    boolean randomTables = tables.stream().anyMatch(table -> Randomness.of(table).isRandom());
    ImmutableBitSet.Builder outputs = ImmutableBitSet.builder();
    for (int i = 0; i < call.outputs().size(); i++) {
      if (call.outputs().get(i).random() || randomTables) {
        outputs.set(i);
      }
    }
    boolean randomRows =
        call.rows() instanceof VgCall.Rows.Drawn
            || (call.rows() instanceof VgCall.Rows.Determined determined
                && (randomTables
                    || determined.scalars().stream().map(scalars::get).anyMatch(before::isRandom)));
    return before.beside(
        Rels.width(input), new Randomness(outputs.build(), ImmutableBitSet.of(), randomRows, true));
  }
}
