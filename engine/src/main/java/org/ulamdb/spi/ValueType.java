package org.ulamdb.spi;

import java.time.LocalDate;
import java.time.LocalDateTime;

/** The SQL types that a plug-in takes and gives. */
public enum ValueType {
  BOOLEAN(Boolean.class),
  /** A {@code Long}. An output may also be a narrower integer. */
  BIGINT(Long.class),
  /** A {@code Double}. An output may be any {@code Number} but NaN. */
  DOUBLE(Double.class),
  VARCHAR(String.class),
  DATE(LocalDate.class),
  TIMESTAMP(LocalDateTime.class);

  private final Class<?> javaClass;

  ValueType(Class<?> javaClass) {
    this.javaClass = javaClass;
  }

  /** The class of its values. */
  public Class<?> javaClass() {
    return javaClass;
  }
}
