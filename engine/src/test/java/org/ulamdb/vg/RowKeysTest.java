package org.ulamdb.vg;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;

class RowKeysTest {
  private static long key(DataType type, Object value) {
    return RowKeys.combine(42, ColumnVector.constant(type, value), 0);
  }

  @Test
  void equalValuesGiveEqualKeys() {
    assertThat(key(DataType.DOUBLE, -0.0)).isEqualTo(key(DataType.DOUBLE, 0.0));
    assertThat(key(DataType.decimal(9, 1), new BigDecimal("1.5")))
        .isEqualTo(key(DataType.decimal(20, 4), new BigDecimal("1.5")));
    assertThat(key(DataType.BIGINT, 100))
        .isEqualTo(key(DataType.TINYINT, 100))
        .isEqualTo(key(DataType.decimal(9, 2), new BigDecimal("100")));
  }

  @Test
  void otherValuesAndNullGiveOtherKeys() {
    Stream<BigDecimal> decimals =
        Stream.of("0", "15", "1.5", "0.15", "-15", "18446744073709551631").map(BigDecimal::new);
    assertThat(decimals.map(value -> key(DataType.decimal(38, 2), value)))
        .doesNotHaveDuplicates()
        .doesNotContain(key(DataType.BIGINT, null));
    assertThat(Stream.of("", "NULL", null).map(text -> key(DataType.VARCHAR, text)))
        .doesNotHaveDuplicates();
  }
}
