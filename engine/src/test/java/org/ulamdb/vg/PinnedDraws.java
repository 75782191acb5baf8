package org.ulamdb.vg;

import static org.ulamdb.vg.TestCall.table;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.vg.library.VgLibrary;

/** A call of every built-in function, and of each of its algorithms. */
final class PinnedDraws {
  private static final String FAMILIES =
      """
      Normal(1, 2); Normal(1, variance => 2); LogNormal(1, 2); Gamma(2.5, 4); Gamma(0.5, 1)
      Exponential(2); Uniform(1, 4); Triangular(1, 3, 9); PERT(1, 3, 9); Beta(2, 3); Beta(0.2, 3)
      StudentT(4); StudentT(1); InverseGamma(3, 2); Weibull(2, 3); Gumbel(1, 2); Pareto(2, 3)
      GeneralizedPareto(0.3, 2); Bernoulli(0.4); Binomial(20, 0.25); Binomial(20, 0.875)
      Binomial(400, 0.25); Binomial(400, 0.75); Poisson(2.5); Poisson(40); DiscreteUniform(1, 9)
      NegativeBinomial(3, 0.1); Geometric(0.1); DiscGamma(6, 3); Normal(0, 1, at_least => 0.5)
      Normal(0, 1, at_least => 40); Gamma(2, 1, at_least => 30); Beta(2, 3, at_most => 0.01)
      Poisson(3, at_least => 20); Repeat(3); RandomWalk(100, 3, -0.02, 0.1)
      AsianOption(100, 0.05, 0.2, 50, 7, 1); AsianOption(100, 0.05, 0.2, 50, 7, 0.01)
      BayesianDemand(2, 70, 2, 100, 10, 50, 52.5)
      GEV(1, 2, 0.3); GEV(1, 2, 0); LogLogistic(3, 2); Burr(2, 3, 4); Burr(90, 0.01, 4); Logistic(1, 2)
      Laplace(1, 2); Cauchy(1, 2); ChiSquared(1); Hypergeometric(50, 25, 10)
      Hypergeometric(900, 40, 860); Hypergeometric(4000, 2000, 3000)
      NegativeBinomial(mean => 4, variance => 5); Weibull(p10 => 2, p90 => 3)
      Gamma(p25 => 2, p50 => 3); PERT(p10 => 2, mode => 4, p90 => 7)\
      """;

  private PinnedDraws() {}

  static Map<String, TestCall> all() {
    Map<String, TestCall> calls = new LinkedHashMap<>();
    for (String text : FAMILIES.split("; |\n", -1)) {
      calls.put(text, TestCall.of(text));
    }
    ParameterTable weights = table(2, "a", 0.5, "b", 2.0, "c", 1.5);
    ParameterTable pairs = table(3, "a", "a", 1.0, "b", "b", 1.0, "a", "b", 0.5, "c", "c", 1.0);
    calls.put("DiscreteChoice", TestCall.of("DiscreteChoice()", weights));
    calls.put("Dirichlet", TestCall.of("Dirichlet()", weights));
    calls.put("Multinomial", TestCall.of("Multinomial(50)", weights));
    calls.put("MDNormal", TestCall.of("MDNormal()", weights, pairs));
    calls.put("Copula", TestCall.of("Copula()", pairs));
    calls.put("t copula", TestCall.of("Copula(df => 3)", pairs));
    calls.put("Resample", TestCall.of("Resample(3)", weights));
    calls.put(
        "Distribution",
        new TestCall(
            VgLibrary.standard().find("Distribution").orElseThrow(),
            List.of(new VgFunction.Scalar(null, DataType.VARCHAR)),
            new ColumnVector[] {ColumnVector.constant(DataType.VARCHAR, "Poisson(2.5)")},
            List.of()));
    calls.put(
        "Fitted",
        new TestCall(
            VgLibrary.standard().find("Fitted").orElseThrow(),
            List.of(),
            new ColumnVector[] {
              ColumnVector.constant(DataType.VARCHAR, "StudentT"),
              ColumnVector.constant(DataType.BOOLEAN, true)
            },
            List.of(table(1, 1.5, 2.0, 2.25, 2.5, 3.0, 9.0))));
    return calls;
  }

  /** For each call, its first draws and a hash of many more. */
  static List<String> fingerprints() {
    List<String> lines = new ArrayList<>();
    all()
        .forEach(
            (name, call) -> {
              List<Object> values =
                  call.rows(Worlds.range(0, 300)).values().stream()
                      .flatMap(List::stream)
                      .map(row -> row.values().get(row.values().size() - 1))
                      .toList();
              lines.add(
                  String.format(
                      Locale.ROOT,
                      "%s: %s %08x",
                      name,
                      show(values.subList(0, 3)),
                      values.hashCode()));
            });
    return lines;
  }

  /** Hexadecimal, because the shortest decimal of a double differs between JDKs. */
  private static List<Object> show(List<Object> values) {
    return values.stream()
        .map(value -> value instanceof Double number ? Double.toHexString(number) : value)
        .toList();
  }

  /** Prints the fingerprints, for a test that compares JVMs. */
  public static void main(String[] arguments) {
    fingerprints().forEach(System.out::println);
  }
}
