package org.ulamdb.exec;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.Type;
import org.ulamdb.bundle.Vector;
import org.ulamdb.vg.RowKeys;

/**
 * MCDB's Seed operator. It appends the key of a VG call's random stream for each row, as a constant
 * BIGINT.
 *
 * @param identityColumns the constant columns that tell the row from all others
 */
public record Seed(Operator input, long callKey, List<Integer> identityColumns)
    implements RowByRow {
  @Override
  public List<Type> types() {
    return Columns.concat(input.types(), List.of(Type.BIGINT));
  }

  @Override
  public Optional<Operator> clusteredBy(List<Integer> columns) {
    return input.clusteredBy(columns, 0).map(rows -> new Seed(rows, callKey, identityColumns));
  }

  @Override
  public Optional<Operator> slice(int from, int to) {
    return input.slice(from, to).map(rows -> new Seed(rows, callKey, identityColumns));
  }

  @Override
  public void run(Block block, Consumer<Bundle> consumer) {
    Columns identity = new Columns(identityColumns);
    Vector seed = new Vector(Type.BIGINT).resetConstant();
    Bundle output = Columns.blank(types().size());
    output.setColumn(output.width() - 1, seed);
    input.run(
        block,
        row -> {
          long key = callKey;
          for (Vector value : identity.constantsOf(row)) {
            key = RowKeys.combine(key, value, 0);
          }
          seed.longs()[0] = key;
          output.setWorlds(row.worlds());
          Columns.share(row, output, 0);
          consumer.accept(output);
        });
  }
}
