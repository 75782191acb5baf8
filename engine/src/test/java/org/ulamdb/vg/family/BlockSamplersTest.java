package org.ulamdb.vg.family;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.random.RandomNumberSource;
import org.ulamdb.random.StreamBlock;
import org.ulamdb.vg.mcdb.DemandBlockSampler;
import org.ulamdb.vg.mcdb.DemandPosterior;
import org.ulamdb.vg.mcdb.DemandPosterior.Prior;

/** Samplers that take a short cut for a block must give what each world's stream gives. */
class BlockSamplersTest {
  private static final int COUNT = 3000;

  private final StreamBlock streams =
      new StreamBlock(RandomNumberSource.KEYED_HASH)
          .open(17, Worlds.range(5, COUNT).numbers(), COUNT);

  /** The product is wrong about once in 250 draws at a size of 2²⁸. */
  @ParameterizedTest
  @CsvSource({"3, 3", "-4, 5", "1, 268435456", "-7, 200000001", "0, 1e15"})
  void discreteUniform(double low, double high) {
    DiscreteUniform uniform = new DiscreteUniform(low, high);
    long[] expected = new long[COUNT];
    Arrays.setAll(expected, i -> (long) uniform.sample(streams.stream(i)));
    long[] actual = new long[COUNT];
    uniform.sampleCounts(streams, actual);
    assertThat(actual).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({"2, 2, 1400, 25", "0.3, 0.5, 1, 0.001", "80, 40, 90000, 4000"})
  void demand(double priceShape, double demandShape, double price, double demand) {
    DemandPosterior posterior =
        new DemandPosterior(
            new Prior(priceShape, 1900), new Prior(demandShape, 100), price, demand);
    double[] expected = new double[COUNT];
    Arrays.setAll(expected, i -> posterior.sampleSurplus(streams.stream(i)));
    double[] actual = new double[COUNT];
    new DemandBlockSampler().sample(posterior, streams, actual);
    assertThat(actual).isEqualTo(expected);
  }
}
