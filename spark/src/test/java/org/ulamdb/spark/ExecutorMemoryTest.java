package org.ulamdb.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.apache.spark.SparkConf;
import org.junit.jupiter.api.Test;

class ExecutorMemoryTest {
  private static final String OVERHEAD = "spark.executor.memoryOverhead";

  private static SparkConf yarn(String memory, int cores) {
    return new SparkConf(false)
        .setMaster("yarn")
        .set("spark.executor.memory", memory)
        .set("spark.executor.cores", String.valueOf(cores));
  }

  @Test
  void asksForAnOverheadThatHoldsTheUsualStores() {
    SparkSettings settings = new SparkSettings(yarn("10g", 4));
    assertThat(settings.storeBytes).isEqualTo(512L << 20);
    assertThat(settings.conf.getSizeAsMb(OVERHEAD)).isBetween(4 * 512L + 256, 3_000L);
    assertThat(new SparkSettings(new SparkConf(false).setMaster("yarn")).executorTasks)
        .isEqualTo(1);
  }

  @Test
  void fitsTheStoresIntoTheUsersOverhead() {
    SparkSettings fixed = new SparkSettings(yarn("10g", 4).set(OVERHEAD, "1024"));
    assertThat(fixed.conf.get(OVERHEAD)).isEqualTo("1024");
    assertThat(4 * fixed.storeBytes).isBetween(512L << 20, 768L << 20);
    SparkSettings proportional =
        new SparkSettings(yarn("10g", 4).set("spark.executor.memoryOverheadFactor", "0.1"));
    assertThat(proportional.conf.contains(OVERHEAD)).isFalse();
    assertThat(proportional.storeBytes).isEqualTo(fixed.storeBytes);
  }

  @Test
  void refusesAnOverheadThatWouldGetExecutorsKilled() {
    assertThatThrownBy(() -> new SparkSettings(yarn("4g", 4).set(OVERHEAD, "384m")))
        .hasMessageContaining("at least 608m");
    assertThat(new SparkSettings(yarn("4g", 4).set(OVERHEAD, "608m")).storeBytes)
        .isEqualTo(64L << 20);
  }
}
