package org.ulamdb.vg;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.ulamdb.bundle.Type;
import org.ulamdb.bundle.Vector;

class RowKeysTest {
  private static long key(Type type, Object value) {
    return RowKeys.combine(42, Vector.constant(type, value), 0);
  }

  @Test
  void equalValuesGiveEqualKeys() {
    assertThat(key(Type.DOUBLE, -0.0)).isEqualTo(key(Type.DOUBLE, 0.0));
    assertThat(key(Type.decimal(9, 1), new BigDecimal("1.5")))
        .isEqualTo(key(Type.decimal(20, 4), new BigDecimal("1.5")));
    assertThat(key(Type.BIGINT, 100))
        .isEqualTo(key(Type.TINYINT, 100))
        .isEqualTo(key(Type.decimal(9, 2), new BigDecimal("100")));
  }

  @Test
  void otherValuesAndNullGiveOtherKeys() {
    Stream<BigDecimal> decimals =
        Stream.of("0", "15", "1.5", "0.15", "-15", "18446744073709551631").map(BigDecimal::new);
    assertThat(decimals.map(value -> key(Type.decimal(38, 2), value)))
        .doesNotHaveDuplicates()
        .doesNotContain(key(Type.BIGINT, null));
    assertThat(Stream.of("", "NULL", null).map(text -> key(Type.VARCHAR, text)))
        .doesNotHaveDuplicates();
  }
}
