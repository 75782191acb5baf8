package org.ulamdb.bench.query;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.ulamdb.session.Database;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Sets the shares of SENSITIVITY against those of functions whose indices are known. */
@Command(
    name = "sensitivity-accuracy",
    description = "Check the shares of SENSITIVITY, and their errors.")
final class SensitivityAccuracyStudy implements Callable<Integer> {
  /** A table m of inputs x1, x2 and so on, a function of them, and their first-order indices. */
  private record Model(
      String name, String inputs, String function, boolean independent, List<Double> shares) {}

  private static final List<Model> MODELS =
      List.of(
          new Model(
              "Ishigami",
              "SELECT Uniform(-pi(), pi()) AS x1, Uniform(-pi(), pi()) AS x2, Uniform(-pi(), pi()) AS x3",
              "sin(x1) + 7 * power(sin(x2), 2) + 0.1 * power(x3, 4) * sin(x1)",
              true,
              List.of(0.3139051911, 0.4424111448, 0.0)),
          sobolG(0, 1, 4.5, 9),
          new Model(
              "correlated linear",
              "SELECT x1, 0.6 * x1 + 0.8 * Normal(0, 1) AS x2, Normal(0, 1) AS x3 FROM (SELECT Normal(0, 1) AS x1)",
              "x1 + 2 * x2 + x3",
              false,
              List.of(2.2 * 2.2 / 8.4, 2.6 * 2.6 / 8.4, 1 / 8.4)),
          new Model(
              "rare loss",
              "SELECT Bernoulli(0.02) AS x1, Gamma(4, 2.5) AS x2, Normal(0, 1) AS x3",
              "x1 * x2 + x3",
              true,
              List.of(1.96 / 3.46, 0.01 / 3.46, 1 / 3.46)),
          new Model(
              "step",
              "SELECT Normal(0, 1) AS x1, Normal(0, 0.5) AS x2",
              "CAST(x1 > 0 AS INTEGER) + x2",
              true,
              List.of(0.5, 0.5)));

  @Option(names = "--seeds", description = "Runs of each model.")
  int seeds = 1000;

  @Option(names = "--worlds", description = "Worlds in a run.")
  int worlds = 10_000;

  /** Each factor has the mean 1 and the variance 1 / 3(1 + a)². */
  private static Model sobolG(double... weights) {
    List<Double> variances =
        Arrays.stream(weights).map(a -> 1 / (3 * (1 + a) * (1 + a))).boxed().toList();
    double total =
        variances.stream().reduce(1.0, (product, variance) -> product * (1 + variance)) - 1;
    List<Integer> numbers = IntStream.rangeClosed(1, weights.length).boxed().toList();
    return new Model(
        "Sobol' g",
        numbers.stream().map(i -> "Uniform(0, 1) AS x" + i).collect(joining(", ", "SELECT ", "")),
        numbers.stream()
            .map(i -> "(abs(4 * x%s - 2) + %2$s) / (1 + %2$s)".formatted(i, weights[i - 1]))
            .collect(joining(" * ")),
        true,
        variances.stream().map(variance -> variance / total).toList());
  }

  @Override
  public Integer call() throws IOException, SQLException {
    Report.paragraph(
        "First-order shares over %s seeds of %s worlds."
            .formatted(Report.count(seeds), Report.count(worlds)));
    Report.header(
        List.of(
            "model",
            "form",
            "input",
            "truth",
            "mean share",
            "mean share_stderr",
            "± 1.96 stderrs"));
    try (Client client = new Client(Database.inMemory())) {
      client.set("threads", 1);
      for (Model model : MODELS) {
        client.run("CREATE OR REPLACE TABLE m AS " + model.inputs());
        if (model.independent()) {
          study(client, model, "alone", "");
        }
        study(client, model, "TO", "TO (SELECT * FROM m)");
      }
    }
    Report.machine();
    return 0;
  }

  private void study(Client client, Model model, String form, String inputs) {
    int count = model.shares().size();
    double[] shares = new double[count];
    double[] errors = new double[count];
    int[] held = new int[count];
    for (int seed = 1; seed <= seeds; seed++) {
      client.set("seed", seed);
      List<Client.Row> rows =
          client.run(
              "SELECT * FROM (SELECT %s AS y FROM m WITH RESULTDISTRIBUTION MONTECARLO(%s) SENSITIVITY %s) ORDER BY input"
                  .formatted(model.function(), worlds, inputs));
      for (int i = 0; i < count; i++) {
        double share = rows.get(i).number("share");
        double error = rows.get(i).number("share_stderr");
        shares[i] += share / seeds;
        errors[i] += error / seeds;
        held[i] += Math.abs(share - model.shares().get(i)) <= 1.96 * error ? 1 : 0;
      }
    }
    for (int i = 0; i < count; i++) {
      Report.row(
          List.of(
              model.name(),
              form,
              "x" + (i + 1),
              String.format(Locale.ROOT, "%.4f", model.shares().get(i)),
              String.format(Locale.ROOT, "%.4f", shares[i]),
              String.format(Locale.ROOT, "%.4f", errors[i]),
              String.format(Locale.ROOT, "%.1f%%", 100.0 * held[i] / seeds)));
    }
  }
}
